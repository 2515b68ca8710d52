package dev.modelorm.internal.schema;

import dev.modelorm.event.TableCreated;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.options.CleanUpPlan;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** The application's {@link Schemas}. */
public final class DefaultSchemas implements Schemas {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.schema");
    private static final VarHandle PLAN = ModelAccess.field(CleanUp.class, "plan", CleanUpPlan.class);

    private final Tables tables;
    private final Boundaries boundaries;
    private final Cleaner cleaner;
    private final Consumer<Object> events;

    public DefaultSchemas(Tables tables, Boundaries boundaries, Cleaner cleaner, Consumer<Object> events) {
        this.tables = tables;
        this.boundaries = boundaries;
        this.cleaner = cleaner;
        this.events = events;
    }

    @Override
    public List<String> validate() {
        return check(Set.of(Finding.Weight.MISMATCH, Finding.Weight.UNWRITABLE));
    }

    /** The mismatches with which no application should start. */
    public List<String> validateForStart() {
        return check(Set.of(Finding.Weight.MISMATCH));
    }

    /** Gives the findings of these weights, and logs the others. */
    private List<String> check(Set<Finding.Weight> weights) {
        tables.databases().forEach(JdbcDatabase::forgetTables);
        List<Finding> findings = Stream.concat(
                        all().flatMap(table -> SchemaCheck.of(table, tables).stream()),
                        tables.databases().stream().flatMap(this::betweenModels))
                .distinct()
                .toList();
        findings.stream()
                .filter(finding -> !weights.contains(finding.weight()))
                .forEach(finding -> LOG.warn(finding.text()));
        return findings.stream()
                .filter(finding -> weights.contains(finding.weight()))
                .map(Finding::text)
                .toList();
    }

    @Override
    public List<String> createTables() {
        List<TableCreated> created = createQuietly();
        created.forEach(events);
        return created.stream().map(TableCreated::table).toList();
    }

    /** Creates the missing tables, and leaves it to the caller to publish that. */
    public List<TableCreated> createQuietly() {
        List<TableCreated> created = new ArrayList<>();
        for (JdbcDatabase database : tables.databases()) {
            List<ModelType> types = typesIn(database);
            if (types.isEmpty()) {
                continue;
            }
            new TableClashes(database.conventions()).requireNoneOfValues(types);
            database.forgetTables();
            SchemaDesign design = SchemaDesign.ofMissing(
                    types,
                    database.conventions(),
                    database.dialect(),
                    database::findTable,
                    linkPlaces(database)::isHere);
            design.requireIndexable();
            design.requireNoRenameDue();
            try {
                boundaries.atomically(
                        database,
                        () -> design.statements(design.names().isEmpty() ? "" : inheritedOptions(database))
                                .forEach(sql -> database.runner().update(Call.write(null, Sql.of(sql)))));
            } finally {
                database.forgetTables();
            }
            for (TableName table : design.names()) {
                LOG.info("Created the table " + table + " in the database '" + database.name() + "'.");
                created.add(new TableCreated(database.name(), table.toString()));
            }
        }
        return created;
    }

    @Override
    public List<String> ddl(String database, String databaseType) {
        JdbcDatabase target = tables.database(database);
        Dialect dialect = Dialect.named(databaseType);
        new TableClashes(target.conventions()).requireNoneOfValues(typesIn(target));
        boolean connected = target.knownDialect()
                .filter(known -> known.name().equals(dialect.name()))
                .isPresent();
        return SchemaDesign.ofMissing(
                        typesIn(target),
                        target.conventions(),
                        dialect,
                        name -> Optional.empty(),
                        linkPlaces(target)::belongsHere)
                .statements(connected ? inheritedOptions(target) : "");
    }

    public static String inheritedOptions(JdbcDatabase database) {
        return database.runner()
                .withConnection("Reading the database's collation", database.dialect()::inheritedOptions);
    }

    @Override
    public long clean(CleanUp cleanUp) {
        return cleaner.clean((CleanUpPlan) PLAN.get(cleanUp));
    }

    /** Runs the work on one connection, in a transaction as far as the engine has them for DDL. */
    public void atomically(JdbcDatabase database, Runnable work) {
        try {
            boundaries.atomically(database, work);
        } finally {
            database.forgetTables();
        }
    }

    public List<ModelType> typesIn(JdbcDatabase database) {
        return all().filter(table -> table.database() == database)
                .map(ModelTable::type)
                .toList();
    }

    private LinkPlaces linkPlaces(JdbcDatabase database) {
        return new LinkPlaces(tables, database, Set.copyOf(typesIn(database)));
    }

    /** What is wrong between the models of a database, though each may fit its own tables. */
    private Stream<Finding> betweenModels(JdbcDatabase database) {
        LinkPlaces places = linkPlaces(database);
        List<ModelType> types = typesIn(database);
        return Stream.concat(
                new TableClashes(database.conventions()).among(types).stream(),
                types.stream()
                        .flatMap(type -> type.relations().stream())
                        .filter(relation -> relation.kind() == Relation.Kind.MANY_TO_MANY)
                        .flatMap(relation -> places.split(relation).stream()));
    }

    private Stream<ModelTable> all() {
        return tables.known().stream()
                .flatMap(declared -> tables.everywhere(declared.type().javaClass()).stream());
    }
}
