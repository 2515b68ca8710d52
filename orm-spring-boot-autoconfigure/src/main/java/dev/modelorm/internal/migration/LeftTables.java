package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.schema.TableDesign;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Points out the tables that may hold the rows of a new link or value table. Such a table is named after a class or a
 * field, so renaming either in Java would leave its rows behind with no other sign.
 */
final class LeftTables {

    private LeftTables() {}

    static void note(Plan plan, Matching matching, List<TableDesign> missing, Set<TableName> mapped) {
        for (TableDesign table : missing) {
            if (table.columns().stream().anyMatch(column -> column.holder() != null)) {
                continue;
            }
            List<StoredTable> owners = table.foreignKeys().stream()
                    .flatMap(key -> matching.find(key.target()).stream())
                    .map(owner -> owner.stored)
                    .toList();
            if (owners.isEmpty() || owners.size() < table.foreignKeys().size()) {
                continue;
            }
            Set<TableName> targets = owners.stream().map(StoredTable::name).collect(Collectors.toSet());
            for (StoredTable left :
                    plan.schema.tablesIn(requireNonNull(owners.get(0).name().schema()))) {
                if (!mapped.contains(left.name())
                        && targetsOf(left, plan).equals(targets)
                        && plan.schema.describe(left).columns().size()
                                == table.columns().size()) {
                    String name = plan.dialect.plainName(left.name().name());
                    plan.add(
                            Step.Phase.COMMENTS,
                            Step.Effect.OFFERED,
                            "Check the table " + name + ", which no field maps",
                            List.of(
                                    "NOT RUN: " + table.name() + " starts empty. If its rows are in " + name
                                            + ", mark the class or field that has a new name @RenamedFrom, and run the diff again instead of this."),
                            List.of());
                }
            }
        }
    }

    private static Set<TableName> targetsOf(StoredTable table, Plan plan) {
        return table.foreignKeys().stream()
                .flatMap(key -> plan.schema.find(key.target()).stream())
                .map(StoredTable::name)
                .collect(Collectors.toSet());
    }
}
