package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Sequences;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.SchemaDesign;
import dev.modelorm.internal.schema.TableDesign;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Plans the sequences that are missing, or that rise too slowly for their blocks. */
record SequenceSteps(Plan plan, Matching matching, List<TableDesign> tables) {

    void compare(SchemaDesign.SequenceDesign wanted) {
        Dialect dialect = plan.dialect;
        Optional<Sequences.Info> stored = plan.schema.ask(
                "Reading the sequence " + wanted.name(),
                connection -> dialect.sequences().orElseThrow().find(connection, wanted.name()));
        if (stored.isPresent()) {
            if (wanted.increment() > 1 && stored.get().increment() < wanted.increment()) {
                plan.withhold(
                        "Raise the increment of " + wanted.name() + " to " + wanted.increment(),
                        "Its next block could overlap keys that were given out. Stop the application, and restart the sequence a whole block above them.",
                        List.of("ALTER SEQUENCE " + dialect.declared(wanted.name()) + " INCREMENT BY "
                                + wanted.increment()));
            }
            return;
        }
        List<String> used = new ArrayList<>();
        boolean settled = true;
        for (TableDesign design : tables) {
            for (String name : design.primaryKey()) {
                PlannedColumn key = design.column(name);
                MatchedTable table = key.refers() || !wanted.keys().contains(key.attribute())
                        ? null
                        : matching.find(design.name()).orElse(null);
                if (table != null && table.source(key.names()).isPresent()) {
                    used.add("SELECT MAX(" + table.quote(key) + ") AS k FROM " + table.quoted());
                    settled &= plan.isSettled(table, List.of(name));
                }
            }
        }
        plan.add(
                Step.Phase.COLUMNS,
                settled ? Step.Effect.ADDS : Step.Effect.CHANGES,
                "Create the sequence " + wanted.name(),
                used.isEmpty()
                        ? List.of()
                        : List.of(
                                "BREAKS a running version that numbers rows in another way: the sequence starts above the keys that exist now.",
                                "Safe form: stop that version first."),
                Lists.concat(
                        List.of(wanted.create(dialect)),
                        used.isEmpty()
                                ? List.of()
                                : plan.syntax.continueSequence(
                                        dialect.declared(wanted.name()),
                                        wanted.increment(),
                                        String.join(" UNION ALL ", used))));
    }
}
