package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnChange;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.TableDesign;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Plans the changes to columns that exist: their types, their labels, and whether they take NULL. */
final class ColumnSteps {

    private record Place(TableName table, String column) {}

    private record Subject(MatchedTable table, PlannedColumn planned, ColumnInfo stored) {

        Place place() {
            return new Place(table.stored.name(), stored.name());
        }
    }

    private final Plan plan;
    private final List<Subject> subjects = new ArrayList<>();
    private final Map<Place, TypeChange> types = new HashMap<>();

    ColumnSteps(Plan plan) {
        this.plan = plan;
    }

    void compare(MatchedTable table, TableDesign design) {
        design.columns()
                .forEach(planned -> table.source(planned.names())
                        .filter(stored -> stored.filled() != ColumnInfo.Filled.COMPUTED)
                        .ifPresent(stored -> subjects.add(new Subject(table, planned, stored))));
    }

    /** For a column that no model has. Its values stay, and it must not stand in the way of inserts. */
    void planUnmapped(MatchedTable table, ColumnInfo column) {
        String name = table.newName(column.name());
        if (!column.nullable()
                && column.filled() == ColumnInfo.Filled.NEVER
                && !table.before.primaryKey().contains(column.name())
                && !plan.schema.ask(
                        "Reading the triggers of " + table,
                        connection -> plan.dialect.hasInsertTrigger(connection, table.before))) {
            apply(
                    table,
                    new ColumnChange(column, column.name(), null, List.of(), /* required= */ false),
                    "Allow NULL in " + table.label(name) + ", which no field fills",
                    plan.hazards.ofAllowingNull());
        }
        plan.add(
                Step.Phase.COMMENTS,
                Step.Effect.OFFERED,
                "Drop " + table.label(name) + ", which no field maps",
                List.of("NOT RUN: Its values would be lost. If its field has a new name, mark that @RenamedFrom(\""
                        + plan.dialect.plainName(name) + "\")."),
                List.of("ALTER TABLE " + table.quoted() + " DROP COLUMN " + plan.dialect.quote(name)));
    }

    void finish() {
        findTypes();
        if (plan.syntax.freezesForeignKeys() && !types.isEmpty()) {
            dropAndRestoreForeignKeys();
        }
        subjects.forEach(this::change);
    }

    /**
     * Finds the columns whose type must change. One with a foreign key changes only if the key that it refers to
     * widens.
     */
    private void findTypes() {
        Set<Attribute> widened = new HashSet<>();
        for (Subject subject : subjects.stream()
                .sorted(Comparator.comparing(one -> one.planned().refers()))
                .toList()) {
            PlannedColumn planned = subject.planned();
            boolean linked = subject.table().stored.foreignKeys().stream()
                    .anyMatch(key -> key.columns().contains(subject.stored().name()));
            if (planned.refers() && linked && !widened.contains(planned.source())) {
                continue;
            }
            TypeChange.of(planned, subject.stored(), plan.dialect).ifPresent(found -> {
                String loss = found.loss() != null
                        ? found.loss()
                        : objection(
                                        subject.table(),
                                        new ColumnChange(
                                                subject.stored(),
                                                subject.stored().name(),
                                                found.type(),
                                                List.of(),
                                                null))
                                .orElse(null);
                types.put(subject.place(), new TypeChange(found.type(), loss, found.sameStorage()));
                if (loss == null) {
                    widened.add(planned.source());
                }
            });
        }
    }

    /** Drops each foreign key whose columns widen, and adds it again as it was. Both of its ends must be of one type. */
    private void dropAndRestoreForeignKeys() {
        List<StoredTable> tables = types.keySet().stream()
                .map(place -> requireNonNull(place.table().schema()))
                .distinct()
                .sorted()
                .flatMap(schema -> plan.schema.tablesIn(schema).stream())
                .toList();
        int held;
        do {
            held = 0;
            for (StoredTable table : tables) {
                for (StoredTable.ForeignKey key : table.foreignKeys()) {
                    for (int i = 0; i < key.columns().size(); i++) {
                        Place own = new Place(table.name(), key.columns().get(i));
                        Place target =
                                new Place(key.target(), key.targetColumns().get(i));
                        held += withholdUnlessBothWiden(own, target) || withholdUnlessBothWiden(target, own) ? 1 : 0;
                    }
                }
            }
        } while (held > 0);
        for (StoredTable table : tables) {
            String alter = "ALTER TABLE " + plan.dialect.quote(plan.schema.shortName(table));
            for (StoredTable.ForeignKey key : table.foreignKeys()) {
                if (key.columns().stream().anyMatch(column -> widens(new Place(table.name(), column)))
                        || key.targetColumns().stream().anyMatch(column -> widens(new Place(key.target(), column)))) {
                    String definition = plan.schema.ask(
                            "Reading " + key.name(), connection -> plan.syntax.definition(connection, table, key));
                    plan.add(
                            Step.Phase.UNLINK,
                            Step.Effect.CHANGES,
                            "Drop the foreign key " + key.name() + " while its columns widen",
                            List.of(),
                            List.of(alter + " DROP FOREIGN KEY " + plan.dialect.quote(key.name())));
                    plan.add(
                            Step.Phase.RELINK,
                            Step.Effect.CHANGES,
                            "Add the foreign key " + key.name() + " again",
                            plan.hazards.ofForeignKey("", definition),
                            List.of(alter + " ADD " + definition));
                }
            }
        }
    }

    private boolean withholdUnlessBothWiden(Place one, Place other) {
        TypeChange change = types.get(one);
        if (change == null
                || change.loss() != null
                || widens(other)
                || !plan.dialect.kindOf(change.type()).isNumber()) {
            return false;
        }
        types.put(
                one,
                new TypeChange(
                        change.type(),
                        "A foreign key ties it to " + other.table().name() + "." + other.column()
                                + ", which does not change with it. Widen both.",
                        /* sameStorage= */ false));
        return true;
    }

    private boolean widens(Place place) {
        TypeChange change = types.get(place);
        return change != null && change.loss() == null;
    }

    private void change(Subject subject) {
        MatchedTable table = subject.table();
        ColumnInfo stored = subject.stored();
        String name = table.newName(stored.name());
        String label = table.label(name);
        TypeChange type = types.get(subject.place());
        String wider = type != null && type.loss() == null ? type.type() : null;
        List<String> labels = type == null ? TypeChange.missingLabels(subject.planned(), stored) : List.of();
        Boolean required = requirement(subject);
        if (required != null) {
            Optional<String> obstacle =
                    required && plan.schema.hasRow(table.stored, plan.dialect.quote(stored.name()) + " IS NULL")
                            ? Optional.of("Rows have NULL there. Give them a value, and run the diff again.")
                            : objection(table, new ColumnChange(stored, name, null, List.of(), required));
            if (obstacle.isPresent()) {
                withhold(
                        table,
                        new ColumnChange(stored, name, wider, labels, required),
                        titleOf(required, label),
                        obstacle.get());
                required = null;
            }
        }
        List<String> titles = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        if (type != null) {
            plan.markUnsettled(table, subject.planned().name());
            String how = label + " from " + stored.typeName() + " to " + type.type();
            if (type.loss() != null) {
                withhold(
                        table,
                        new ColumnChange(stored, name, type.type(), List.of(), required),
                        "Change " + how,
                        type.loss());
            } else {
                titles.add("Widen " + how);
                notes.addAll(plan.hazards.ofWidening(type.sameStorage()));
            }
        }
        if (!labels.isEmpty()) {
            titles.add("Add the labels " + labels + " to " + label);
            notes.addAll(plan.hazards.ofNewLabels());
        }
        if (required != null) {
            titles.add(titleOf(required, label));
            notes.addAll(
                    required
                            ? plan.hazards.ofRequiring(
                                    plan.dialect.quote(table.before.name()), plan.dialect.quote(stored.name()))
                            : plan.hazards.ofAllowingNull());
        }
        apply(
                table,
                new ColumnChange(stored, stored.name(), wider, labels, required),
                String.join(". ", titles),
                notes);
    }

    private static @Nullable Boolean requirement(Subject subject) {
        ColumnInfo stored = subject.stored();
        if (subject.table().before.primaryKey().contains(stored.name())
                || stored.filled() == ColumnInfo.Filled.BY_COUNTER) {
            return null;
        }
        return switch (subject.planned().nulls()) {
            case REFUSED -> stored.nullable() ? true : null;
            case ALLOWED -> stored.nullable() ? null : false;
            case UNSTATED -> null;
        };
    }

    private static String titleOf(boolean required, String label) {
        return required ? "Make " + label + " NOT NULL" : "Allow NULL in " + label;
    }

    private void apply(MatchedTable table, ColumnChange change, String title, List<String> notes) {
        if (change.isEmpty()) {
            return;
        }
        Optional<String> objection =
                plan.syntax.rebuilds() && table.before.name().schema() != null
                        ? Optional.of("A table of an attached database is not rebuilt. Run the diff on its own file.")
                        : objection(table, change);
        if (objection.isPresent()) {
            withhold(
                    table,
                    new ColumnChange(
                            change.column(),
                            table.newName(change.name()),
                            change.type(),
                            change.labels(),
                            change.required()),
                    title,
                    objection.get());
            return;
        }
        if (plan.syntax.rebuilds()) {
            plan.rebuild.change(table.stored.name().name(), change);
        }
        plan.add(Step.Phase.CHANGE, Step.Effect.CHANGES, title, notes, statements(table, table.before.name(), change));
    }

    /** Writes the change as a comment. Those come last in the script, so they use the new names. */
    private void withhold(MatchedTable table, ColumnChange change, String title, String reason) {
        plan.withhold(title, reason, statements(table, table.after.name(), change));
    }

    private List<String> statements(MatchedTable table, TableName name, ColumnChange change) {
        return plan.syntax.strictly(plan.schema.ask(
                "Reading the definition of " + table,
                connection -> plan.syntax.change(connection, table.stored, plan.dialect.quote(name), change)));
    }

    private Optional<String> objection(MatchedTable table, ColumnChange change) {
        return plan.schema.ask(
                "Reading the definition of " + table,
                connection -> plan.syntax.objection(connection, table.stored, change));
    }
}
