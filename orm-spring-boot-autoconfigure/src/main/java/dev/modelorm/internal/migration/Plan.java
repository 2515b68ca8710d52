package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.AlterSyntax;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.SqliteRebuild;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.schema.IndexNames;
import dev.modelorm.internal.schema.StoredSchema;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The steps of one diff so far, and what its parts share. */
final class Plan {

    final StoredSchema schema;
    final Dialect dialect;
    final AlterSyntax syntax;
    final Hazards hazards;
    final SqliteRebuild rebuild;
    final IndexNames indexNames = new IndexNames();
    final List<TableName> created = new ArrayList<>();

    private final Map<Step.Phase, List<Step>> steps = new EnumMap<>(Step.Phase.class);
    private final Set<List<Object>> unsettled = new HashSet<>();

    Plan(StoredSchema schema) {
        this.schema = schema;
        this.dialect = schema.database().dialect();
        this.syntax = new AlterSyntax(dialect);
        this.hazards = new Hazards(dialect.syntax());
        this.rebuild = new SqliteRebuild(dialect);
    }

    void add(Step.Phase phase, Step.Effect effect, String title, List<String> notes, List<String> statements) {
        steps.computeIfAbsent(phase, unused -> new ArrayList<>()).add(new Step(effect, title + ".", notes, statements));
    }

    void withhold(String title, String reason, List<String> statements) {
        add(Step.Phase.COMMENTS, Step.Effect.WITHHELD, title, List.of("NOT RUN: " + reason), statements);
    }

    /**
     * Notes that a column needs a step that does more than add, such as a rename. Steps that build on it cannot run in
     * an update that only adds.
     */
    void markUnsettled(MatchedTable table, String column) {
        unsettled.add(List.of(table.stored.name(), column.toLowerCase(Locale.ROOT)));
    }

    /** Whether a step on these columns can run with no step before it but those that add. */
    boolean isSettled(MatchedTable table, List<String> columns) {
        return !table.isRenamed()
                && columns.stream()
                        .noneMatch(column ->
                                unsettled.contains(List.of(table.stored.name(), column.toLowerCase(Locale.ROOT))));
    }

    Migration finish() {
        if (!rebuild.isEmpty()) {
            add(
                    Step.Phase.RELINK,
                    Step.Effect.CHANGES,
                    "Rebuild the tables for the steps above",
                    hazards.ofRebuilding(),
                    schema.ask("Reading the tables to rebuild", rebuild::statements));
        }
        return new Migration(
                dialect, steps.values().stream().flatMap(List::stream).toList(), created);
    }
}
