package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.internal.schema.SchemaDesign;
import dev.modelorm.internal.schema.TableDesign;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the stored table and columns for each that the models want, under their names or former ones, and plans the renames. */
final class Matching {

    private final Plan plan;
    private final Map<String, MatchedTable> matches = new HashMap<>();
    private final Set<TableName> vacated = new HashSet<>();

    Matching(Plan plan, List<TableDesign> designs, Progress progress) {
        this.plan = plan;
        Renames<TableName> renames = Renames.of(
                designs.stream()
                        .map(design -> Renames.wish(
                                design.names(),
                                design.formerNames(),
                                name -> plan.schema.find(name).map(StoredTable::name)))
                        .toList(),
                "tables");
        Map<TableName, StoredTable> sources = new HashMap<>();
        for (Renames.Wish<TableName> wish : renames.due()) {
            sources.put(wish.name(), renameTable(wish));
            vacated.add(wish.from());
        }
        renames.clashing()
                .forEach(wish -> plan.withhold(
                        "Rename the table " + wish.former() + " to " + wish.name(),
                        "Both exist. Move the rows and drop the old table, or remove @RenamedFrom.",
                        List.of()));
        progress.each("Read", designs, design -> {
            StoredTable renamed = sources.get(design.name());
            Optional.ofNullable(renamed)
                    .or(() -> design.names().stream()
                            .flatMap(name -> unmoved(name).stream())
                            .findFirst())
                    .map(stored -> match(
                            design,
                            stored,
                            renamed == null ? null : asStored(design.name().name())))
                    .ifPresent(match -> matches.put(SchemaDesign.keyOf(design.name()), match));
        });
    }

    Optional<MatchedTable> find(TableName name) {
        return Optional.ofNullable(matches.get(SchemaDesign.keyOf(name)))
                .or(() -> unmoved(name).map(stored -> new MatchedTable(plan.schema, stored, null, Map.of())));
    }

    /** Whether a rename gives this name to a table, or takes it from one. */
    boolean isAffectedByRename(TableName name) {
        return plan.schema
                        .find(name)
                        .filter(stored -> vacated.contains(stored.name()))
                        .isPresent()
                || find(name).filter(MatchedTable::isRenamed).isPresent();
    }

    private Optional<StoredTable> unmoved(TableName name) {
        return plan.schema.find(name).filter(stored -> !vacated.contains(stored.name()));
    }

    private StoredTable renameTable(Renames.Wish<TableName> wish) {
        StoredTable stored = plan.schema.find(wish.from()).orElseThrow();
        TableName from = plan.schema.shortName(stored);
        String schema = wish.name().schema();
        if (schema == null
                ? from.schema() != null
                : !schema.equalsIgnoreCase(stored.name().schema())) {
            throw new InvalidModelException("@RenamedFrom would move the table '" + stored.name()
                    + "' to another schema. Move it in a migration of your own.");
        }
        plan.add(
                Step.Phase.RENAME,
                Step.Effect.CHANGES,
                "Rename the table " + plan.dialect.plainName(from.name()) + " to " + wish.name(),
                plan.hazards.ofRenamingTable(),
                List.of(plan.syntax.renameTable(from, asStored(wish.name().name()))));
        return stored;
    }

    private MatchedTable match(TableDesign design, StoredTable stored, @Nullable String newName) {
        TableInfo info = plan.schema.describe(stored);
        Renames<String> renames = Renames.of(
                design.columns().stream()
                        .map(column -> Renames.wish(
                                column.names(),
                                column.formerNames(),
                                name -> info.column(name).map(ColumnInfo::name)))
                        .toList(),
                "columns of '" + design.name() + "'");
        Map<String, String> names = new LinkedHashMap<>();
        renames.due().forEach(wish -> names.put(wish.from(), asStored(wish.name())));
        MatchedTable table = new MatchedTable(plan.schema, stored, newName, names);
        Dialect dialect = plan.dialect;
        new ColumnRenames(plan, table, design).rename();
        for (Renames.Wish<String> wish : renames.clashing()) {
            String to = dialect.quote(requireNonNull(wish.present()));
            plan.withhold(
                    "Rename " + table.label(wish.from()) + " to " + wish.name(),
                    "Both exist. Copy the values and drop the old column, or remove @RenamedFrom.",
                    List.of("UPDATE " + table.quoted() + " SET " + to + " = " + dialect.quote(wish.from()) + " WHERE "
                            + to + " IS NULL"));
        }
        return table;
    }

    /** The spelling that a name gets when it is created. */
    private String asStored(String name) {
        return plan.dialect.declared(name).equals(plan.dialect.quote(name)) ? name : name.toUpperCase(Locale.ROOT);
    }
}
