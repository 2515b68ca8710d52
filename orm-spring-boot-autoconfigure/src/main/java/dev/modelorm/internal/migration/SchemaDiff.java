package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.schema.CreationOrder;
import dev.modelorm.internal.schema.DefaultSchemas;
import dev.modelorm.internal.schema.LinkPlaces;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.internal.schema.SchemaDesign;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.internal.schema.TableClashes;
import dev.modelorm.internal.schema.TableDesign;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compares one database with its models. It reads the database, and writes nothing to it. Used once. */
public final class SchemaDiff {

    /** The steps that the caller is going to run. */
    private enum Steps {
        ALL,
        ADDING
    }

    private static final int MOST_NAMED = 10;

    private final JdbcDatabase database;
    private final List<ModelType> types;
    private final Plan plan;
    private final Matching matching;
    private final SchemaDesign design;

    public SchemaDiff(JdbcDatabase database, List<ModelType> types, Tables tables, Progress progress) {
        new TableClashes(database.conventions()).requireNone(types);
        this.database = database;
        this.types = types;
        this.plan = new Plan(new StoredSchema(database));
        Predicate<Relation> linksHere = new LinkPlaces(tables, database, Set.copyOf(types))::isHere;
        // Designed twice: the first design gives the names by which the existing tables are found, and the second
        // takes keys and collations from those tables.
        this.matching = new Matching(
                plan,
                SchemaDesign.ofAll(types, database, name -> Optional.empty(), linksHere)
                        .tables(),
                progress);
        this.design =
                SchemaDesign.ofAll(types, database, name -> matching.find(name).map(table -> table.after), linksHere);
    }

    public Migration migration() {
        return compare(Steps.ALL);
    }

    /** A migration whose steps that add can run without the others. */
    Migration additions() {
        return compare(Steps.ADDING);
    }

    private Migration compare(Steps toRun) {
        Map<TableDesign, MatchedTable> existing = new LinkedHashMap<>();
        List<TableDesign> missing = new ArrayList<>();
        Set<String> schemas = new HashSet<>(plan.schema.overview().path());
        for (TableDesign table : design.tables()) {
            matching.find(table.name())
                    .ifPresentOrElse(
                            match -> {
                                schemas.add(match.stored.name().schema());
                                if (match.stored.kind() == StoredTable.Kind.VIEW) {
                                    compareView(match, table);
                                } else {
                                    existing.put(table, match);
                                }
                            },
                            () -> missing.add(table));
        }
        schemas.forEach(schema -> plan.schema.tablesIn(schema).forEach(plan.indexNames::reserve));
        compareColumns(existing);
        design.sequences().forEach(new SequenceSteps(plan, matching, design.tables())::compare);
        existing.forEach((table, match) -> new TableAdditions(plan, matching, match, table).plan());
        LeftTables.note(
                plan,
                matching,
                missing,
                existing.values().stream().map(match -> match.stored.name()).collect(Collectors.toSet()));
        if (toRun == Steps.ADDING) {
            create(
                    missing.stream()
                            .filter(table -> !matching.isAffectedByRename(table.name()))
                            .toList(),
                    key -> TableAdditions.hasSettledTarget(key, plan, matching));
        } else {
            create(missing, key -> true);
        }
        return plan.finish();
    }

    private void compareColumns(Map<TableDesign, MatchedTable> existing) {
        Conventions conventions = database.conventions();
        Map<String, List<ModelType>> readers = types.stream()
                .filter(type -> type.placement().readOnly())
                .collect(Collectors.groupingBy(type ->
                        SchemaDesign.keyOf(conventions.table(type.placement().table()))));
        ColumnSteps columns = new ColumnSteps(plan);
        existing.forEach((table, match) -> {
            match.renames.forEach((from, to) -> Stream.of(from, to).forEach(name -> plan.markUnsettled(match, name)));
            columns.compare(match, table);
            Set<ColumnInfo> mapped = Stream.concat(
                            table.columns().stream().map(PlannedColumn::names),
                            readers.getOrDefault(SchemaDesign.keyOf(table.name()), List.of()).stream()
                                    .flatMap(type -> type.attributes().stream())
                                    .map(attribute -> List.of(conventions.column(attribute.column()))))
                    .flatMap(names -> match.source(names).stream())
                    .collect(Collectors.toSet());
            boolean isLink = table.columns().stream().allMatch(column -> column.holder() == null && column.refers());
            match.before.columns().stream()
                    .filter(column ->
                            !isLink && !mapped.contains(column) && column.filled() != ColumnInfo.Filled.COMPUTED)
                    .forEach(column -> columns.planUnmapped(match, column));
        });
        columns.finish();
    }

    private void compareView(MatchedTable view, TableDesign table) {
        table.columns().stream()
                .filter(column -> view.source(column.names()).isEmpty())
                .forEach(column -> plan.withhold(
                        "Add " + view.label(column.name()),
                        "It is a view, whose query no model states. Replace it.",
                        List.of()));
    }

    private void create(List<TableDesign> tables, Predicate<TableDesign.ForeignKey> possible) {
        if (!tables.isEmpty()) {
            String names = tables.stream()
                    .limit(MOST_NAMED)
                    .map(table -> table.name().toString())
                    .collect(Collectors.joining(", "));
            plan.add(
                    Step.Phase.TABLES,
                    Step.Effect.ADDS,
                    (tables.size() == 1 ? "Create the table " : "Create the tables ")
                            + names
                            + (tables.size() > MOST_NAMED ? " and " + (tables.size() - MOST_NAMED) + " more" : ""),
                    List.of(),
                    new CreationOrder(tables, plan.dialect)
                            .requireIndexable()
                            .statements(DefaultSchemas.inheritedOptions(database), possible, plan.indexNames::free));
            plan.created.addAll(tables.stream().map(TableDesign::name).toList());
        }
    }
}
