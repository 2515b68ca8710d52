package dev.modelorm.internal.migration;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.AlterSyntax;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.TableDesign;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plans the columns, indexes and foreign keys that one existing table lacks. */
final class TableAdditions {

    private static final Pattern FILLS_ITSELF =
            Pattern.compile("(?i)\\b(default|generated|as|auto_increment)\\b|serial\\b");

    private final Plan plan;
    private final Matching matching;
    private final MatchedTable table;
    private final TableDesign design;
    private final Dialect dialect;
    private final List<TableDesign.ForeignKey> missingKeys;
    private final List<String> added;
    private final Set<TableDesign.ForeignKey> inline = new HashSet<>();

    TableAdditions(Plan plan, Matching matching, MatchedTable table, TableDesign design) {
        this.plan = plan;
        this.matching = matching;
        this.table = table;
        this.design = design;
        this.dialect = plan.dialect;
        this.added = design.columns().stream()
                .filter(column -> table.source(column.names()).isEmpty())
                .map(PlannedColumn::name)
                .toList();
        this.missingKeys = design.foreignKeys().stream()
                .filter(key -> table.stored.takesForeignKeys()
                        && matching.find(key.target())
                                .map(target -> target.stored.takesForeignKeys())
                                .orElse(true)
                        && storedKeys(key)
                                .noneMatch(stored -> pointsAt(stored, key.target()) && hasSameEnds(stored, key)))
                .toList();
    }

    void plan() {
        added.forEach(name -> addColumn(design.column(name)));
        new PrimitiveParts(plan, table, design).fill();
        compareKey();
        compareKeyOfValues();
        for (TableDesign.Key index : design.indexes()) {
            // An index that no model asks for is added only along with its new column or foreign key.
            boolean wanted = index.stated()
                    || index.columns().stream().anyMatch(added::contains)
                    || missingKeys.stream().anyMatch(key -> key.columns().equals(index.columns()));
            if (wanted
                    && !(index.unique()
                            ? isCoveredByUnique(index.columns(), index.live())
                            : isCoveredByPrefix(index.columns()))) {
                addIndex(index);
            }
        }
        missingKeys.stream().filter(key -> !inline.contains(key)).forEach(this::addForeignKey);
    }

    /** Whether a foreign key's target is as it will be, with no step before but those that add. */
    static boolean hasSettledTarget(TableDesign.ForeignKey key, Plan plan, Matching matching) {
        return !matching.isAffectedByRename(key.target())
                && matching.find(key.target())
                        .map(target -> plan.isSettled(target, key.targetColumns()))
                        .orElse(true);
    }

    static boolean fillsItself(String definition) {
        return FILLS_ITSELF.matcher(definition).find();
    }

    private void addColumn(PlannedColumn column) {
        String name = dialect.declared(column.name());
        String title = "Add " + table.label(column.name());
        String add = "ALTER TABLE " + table.quoted() + " ADD COLUMN " + name + " ";
        String definition = column.definition().get();
        if (column.attribute().isLoneKey()
                && !column.refers()
                && !table.before.primaryKey().isEmpty()) {
            throw new InvalidModelException(column.attribute() + " is the key, and the table '" + table
                    + "' has another, " + table.before.primaryKey()
                    + ". If it has a new name, mark it @RenamedFrom; else change the key in a migration of your own.");
        }
        String nullable = AlterSyntax.withoutNotNull(definition);
        List<String> notes = new ArrayList<>();
        if (column.attribute().is(Role.SOFT_DELETE)) {
            notes.addAll(plan.hazards.ofNewDeletionMark());
        }
        boolean mustBeEmpty = false;
        if (!nullable.equals(definition) && !fillsItself(definition)) {
            Optional<String> initial = InitialValue.of(column, plan.syntax);
            if (initial.isPresent()) {
                notes.add("The rows that exist get " + initial.get() + ", which stays the column's default.");
                definition = nullable + " DEFAULT " + initial.get() + " NOT NULL";
            } else if (plan.schema.hasRow(table.stored, "1 = 1")) {
                plan.withhold(
                        "Make " + table.label(column.name()) + " NOT NULL",
                        "The rows that exist have no value for it. Give them one, and run the diff again.",
                        Lists.concat(
                                List.of("UPDATE " + table.quoted() + " SET " + name + " = ... WHERE " + name
                                        + " IS NULL"),
                                plan.syntax.require(table.quoted(), name, definition)));
                definition = nullable;
            } else {
                notes.addAll(plan.hazards.ofRequiredColumn());
                mustBeEmpty = true;
            }
        }
        if (!plan.syntax.canAdd(definition)) {
            plan.markUnsettled(table, column.name());
            if (table.before.column(column.name()).isPresent()
                    || table.before.name().schema() != null) {
                throw new InvalidModelException(
                        column.attribute() + " needs its table rebuilt, which cannot be done in an attached"
                                + " database or while another column has its name. Migrate the rename first, or run the diff on the table's own file.");
            }
            plan.rebuild.addColumn(table.stored.name().name(), name + " " + definition);
            plan.add(Step.Phase.CHANGE, Step.Effect.CHANGES, title, notes, List.of());
            return;
        }
        for (TableDesign.ForeignKey key : missingKeys) {
            if (plan.syntax.rebuilds() && key.columns().equals(List.of(column.name()))) {
                inline.add(key);
                definition += " REFERENCES " + key.references();
                if (!hasSettledTarget(key, plan, matching)) {
                    plan.markUnsettled(table, column.name());
                }
            }
        }
        notes.addAll(plan.hazards.ofAddingColumn(definition));
        plan.add(
                Step.Phase.COLUMNS,
                effect(List.of(column.name())),
                title,
                notes,
                mustBeEmpty ? plan.syntax.addRequired(table.quoted(), name, definition) : List.of(add + definition));
    }

    private void compareKey() {
        List<String> key = design.primaryKey();
        boolean counted = key.stream()
                .flatMap(name -> table.source(design.column(name).names()).stream())
                .anyMatch(column -> column.filled() == ColumnInfo.Filled.BY_COUNTER);
        if (!key.isEmpty()
                && design.column(key.get(0)).holder() != null
                && !table.before.primaryKey().isEmpty()
                && !counted
                && !isCoveredByUnique(key, null)) {
            plan.withhold(
                    "Change the primary key of " + table + " to " + key,
                    "Rows may collide, and other tables refer to the old key. Change it in a migration of your own.",
                    List.of());
        }
    }

    /** A collection that changes its kind, as from a list to a set, needs another key, and rows that suit it. */
    private void compareKeyOfValues() {
        ValueCollection collection = design.collection();
        if (collection == null) {
            return;
        }
        List<String> mapped =
                storedNames(design.columns().stream().map(PlannedColumn::name).toList());
        boolean stale = table.before.columns().stream()
                .anyMatch(column -> table.before.primaryKey().contains(column.name())
                        && column.filled() == ColumnInfo.Filled.NEVER
                        && !mapped.contains(column.name()));
        if (stale
                || (!table.before.primaryKey().isEmpty()
                        && design.primaryKey().stream().anyMatch(added::contains))) {
            plan.withhold(
                    "Change the primary key of " + table + " to suit its collection",
                    "Its rows are those of another kind of collection or value. Convert them in a migration of your own.",
                    List.of());
        }
        for (String name : design.primaryKey()) {
            table.source(design.column(name).names())
                    .filter(column -> column.nullable()
                            && collection.kind() == ValueCollection.Kind.MAP
                            && design.column(name).attribute().equals(collection.key())
                            && plan.schema.hasRow(table.stored, dialect.quote(column.name()) + " IS NULL"))
                    .ifPresent(column -> plan.withhold(
                            "Fill " + table.label(name),
                            "Rows that have NULL there would share one key of the map. Give each its own.",
                            List.of()));
        }
    }

    private void addIndex(TableDesign.Key index) {
        String name = plan.indexNames.free(index.name());
        Step.Effect effect = effect(
                index.live() == null
                        ? index.columns()
                        : Lists.plus(index.columns(), index.live().column()));
        List<String> statements = new ArrayList<>();
        design.marker(index, this::quote)
                .filter(marker -> !table.stored.columns().containsKey(TableDesign.MARKER)
                        && !table.stored.columns().containsKey(TableDesign.MARKER.toUpperCase(Locale.ROOT)))
                .ifPresent(marker -> statements.add("ALTER TABLE " + table.quoted() + " ADD COLUMN IF NOT EXISTS "
                        + dialect.declared(TableDesign.MARKER) + " " + marker));
        statements.add(design.add(index, name, table.quoted(), this::quote));
        plan.add(
                Step.Phase.INDEXES,
                effect,
                "Add " + (index.unique() ? "a unique" : "an") + " index on " + table + " " + index.columns(),
                plan.hazards.ofIndex(index.unique(), design.createIndex(index, name, table.quoted(), this::quote)),
                statements);
    }

    private void addForeignKey(TableDesign.ForeignKey key) {
        String title = "Add a foreign key from " + table + " " + key.columns() + " to " + key.target();
        String sql = key.sql(this::quote);
        List<String> add =
                plan.syntax.rebuilds() ? List.of() : List.of("ALTER TABLE " + table.quoted() + " ADD " + sql);
        Optional<StoredTable.ForeignKey> other = storedKeys(key)
                .filter(stored -> stored.columns().size() == key.columns().size() || pointsAt(stored, key.target()))
                .findFirst();
        if (other.isPresent()) {
            plan.withhold(
                    title,
                    pointsAt(other.get(), key.target())
                            ? "Its values refer to other columns of that table now, so the model would load the wrong rows. Correct @References or the order in @Column; else convert them, and drop that foreign key."
                            : "Its values refer to " + other.get().target().name()
                                    + " now. If that table has a new name, mark its model @RenamedFrom; else convert them, and drop that foreign key.",
                    add);
        } else if (plan.syntax.rebuilds()) {
            rebuildWith(key, title);
        } else {
            plan.add(
                    Step.Phase.FOREIGN_KEYS,
                    hasSettledTarget(key, plan, matching) ? effect(key.columns()) : Step.Effect.CHANGES,
                    title,
                    plan.hazards.ofForeignKey(table.quoted(), sql),
                    add);
        }
    }

    /** The rebuild comes first in the script, so both ends must exist already, and go by their old names. */
    private void rebuildWith(TableDesign.ForeignKey key, String title) {
        Optional<MatchedTable> target = matching.find(key.target());
        List<String> own = storedNames(key.columns());
        List<String> theirs = key.targetColumns().stream()
                .flatMap(name -> target.flatMap(found -> found.source(List.of(name))).stream())
                .map(ColumnInfo::name)
                .toList();
        boolean unique = target.filter(found -> found.before.primaryKey().equals(theirs)
                        || found.stored.indexes().stream()
                                .anyMatch(index -> index.unique()
                                        && index.isPlain()
                                        && index.columns().equals(theirs)))
                .isPresent();
        if (own.contains("")
                || theirs.size() != own.size()
                || !unique
                || table.before.name().schema() != null) {
            plan.withhold(
                    title,
                    "SQLite needs the columns and the target's key first. Run the diff again after this migration.",
                    List.of());
            return;
        }
        plan.rebuild.addConstraint(
                table.stored.name().name(),
                "FOREIGN KEY (" + quoted(own) + ") REFERENCES "
                        + dialect.quote(target.orElseThrow().stored.name().name()) + " (" + quoted(theirs) + ")");
        plan.add(
                Step.Phase.CHANGE,
                Step.Effect.CHANGES,
                title,
                List.of("It fails if a row refers to nothing."),
                List.of());
    }

    /** Whether an index that starts with these columns exists. */
    private boolean isCoveredByPrefix(List<String> wanted) {
        List<String> columns = storedNames(wanted);
        return !columns.contains("")
                && storedIndexes()
                        .anyMatch(
                                index -> !index.partial() && Collections.indexOfSubList(index.columns(), columns) == 0);
    }

    /** Whether a unique index on these columns exists, or a stricter one on some of them. */
    private boolean isCoveredByUnique(List<String> wanted, TableDesign.@Nullable Live live) {
        List<String> columns = storedNames(wanted);
        boolean liveOnly = live != null;
        return storedIndexes().anyMatch(index -> {
            List<String> parts = index.columns().stream()
                    .filter(part -> !liveOnly || columns.contains(part) || !isDerived(part))
                    .toList();
            return index.unique()
                    && (liveOnly || !index.partial())
                    && !parts.isEmpty()
                    && !parts.contains("")
                    && columns.containsAll(parts);
        });
    }

    /** The table's ordinary indexes, with its primary key as one of them. */
    private Stream<StoredTable.Key> storedIndexes() {
        StoredTable.Key primary = new StoredTable.Key(
                "", /* unique= */ true, /* partial= */ false, /* special= */ false, table.before.primaryKey());
        return Stream.concat(table.stored.indexes().stream(), Stream.of(primary))
                .filter(index -> !index.special());
    }

    private boolean isDerived(String part) {
        return table.before
                .column(part)
                .map(column -> column.filled() == ColumnInfo.Filled.COMPUTED)
                .orElse(true);
    }

    private Stream<StoredTable.ForeignKey> storedKeys(TableDesign.ForeignKey key) {
        List<String> referring = storedNames(key.columns().stream()
                .filter(name -> key.columns().size() == 1
                        || !design.column(name).attribute().is(Role.TENANT))
                .toList());
        return table.stored.foreignKeys().stream()
                .filter(stored -> referring.stream()
                        .allMatch(name -> stored.columns().stream().anyMatch(name::equalsIgnoreCase)));
    }

    private boolean pointsAt(StoredTable.ForeignKey stored, TableName target) {
        Optional<TableName> meant = matching.find(target).map(found -> found.stored.name());
        return meant.isPresent()
                && meant.equals(plan.schema.find(stored.target()).map(StoredTable::name));
    }

    /** Whether each column that both foreign keys have refers to the same column of the target in both. */
    private boolean hasSameEnds(StoredTable.ForeignKey stored, TableDesign.ForeignKey key) {
        MatchedTable target = matching.find(key.target()).orElseThrow();
        List<String> theirs = plan.schema.targetColumns(stored, target.stored);
        List<String> own = storedNames(key.columns());
        return theirs.size() != stored.columns().size()
                || IntStream.range(0, theirs.size())
                        .allMatch(at -> IntStream.range(0, own.size())
                                .filter(i -> own.get(i)
                                        .equalsIgnoreCase(stored.columns().get(at)))
                                .allMatch(i -> target.newName(theirs.get(at))
                                        .equalsIgnoreCase(key.targetColumns().get(i))));
    }

    /** With an empty name for a column that is new. */
    private List<String> storedNames(List<String> planned) {
        return planned.stream()
                .map(name -> table.source(design.column(name).names())
                        .map(ColumnInfo::name)
                        .orElse(""))
                .toList();
    }

    private Step.Effect effect(List<String> columns) {
        return plan.isSettled(table, columns) ? Step.Effect.ADDS : Step.Effect.CHANGES;
    }

    private String quote(String planned) {
        return table.quote(design.column(planned));
    }

    private String quoted(List<String> names) {
        return names.stream().map(dialect::quote).collect(Collectors.joining(", "));
    }
}
