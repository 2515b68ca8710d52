package dev.modelorm.internal.manager;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.Fetcher;
import dev.modelorm.internal.read.Finder;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.Projections;
import dev.modelorm.internal.read.RawReader;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.read.Scroller;
import dev.modelorm.internal.read.Streamer;
import dev.modelorm.internal.relation.OriginCheck;
import dev.modelorm.internal.relation.RelationCounter;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.relation.Relations;
import dev.modelorm.internal.relation.ValueLoader;
import dev.modelorm.internal.schema.Cleaner;
import dev.modelorm.internal.schema.DefaultSchemas;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.scope.Shards;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.validation.ModelValidator;
import dev.modelorm.internal.validation.NamedRules;
import dev.modelorm.internal.write.BulkWriter;
import dev.modelorm.internal.write.Deleter;
import dev.modelorm.internal.write.FindOrCreate;
import dev.modelorm.internal.write.ManagedValues;
import dev.modelorm.internal.write.Notifier;
import dev.modelorm.internal.write.Saver;
import dev.modelorm.internal.write.Upserter;
import dev.modelorm.internal.write.WriteContext;
import dev.modelorm.model.Model;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.tenant.ShardResolver;
import dev.modelorm.tenant.TenantResolver;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.data.domain.AuditorAware;

/** One application's parts, put together. Thread-safe. */
public final class Orm {

    /** What the application supplies. Each is asked for on first use, since its beans may need models themselves. */
    public interface Services {

        Clock clock();

        /** A validator factory, or failing that a validator. */
        Optional<?> validator();

        Optional<TenantResolver> tenants();

        Optional<ShardResolver> shards();

        Optional<AuditorAware<?>> auditors();

        List<GlobalScope<?>> globalScopes(Class<? extends Model> model);

        NamedRules rules();

        TypeCatalog types();

        Notifier.Audience audience();
    }

    /** Whether every query uses the cache, and how many rows one scope may keep there. */
    public record Caching(boolean always, int mostRows) {}

    public final Tables tables;
    public final Tenancy tenancy;
    public final TypeCatalog types;
    final ModelPersistence persistence;
    final Telemetry telemetry;
    public final DefaultSchemas schemas;
    final Transactions transactions;
    final Boundaries boundaries;
    final Caching caching;
    final Reader reader;
    final RawReader raw;
    final Finder finder;
    final Projections projections;
    final Scroller scroller;
    final Streamer streamer;
    final Relations relations;
    final Notifier notifier;
    final Upserter upserter;
    final FindOrCreate findOrCreate;
    final BulkWriter bulk;
    final Deleter deleter;
    final Attacher attacher;
    final ValueLoader values;
    final RelationCounter counter;
    final Saver saver;
    private final ManagedValues managed;

    final ModelValidator validator;

    private final Services services;
    private final Map<Class<?>, List<Supplier<Criterion>>> globalScopes = new ConcurrentHashMap<>();

    public Orm(
            List<JdbcDatabase.Setup> setups,
            Transactions transactions,
            Telemetry telemetry,
            Caching caching,
            Services services) {
        TypeCatalog catalog = services.types();
        List<JdbcDatabase> databases = setups.stream()
                .map(setup -> new JdbcDatabase(setup, transactions, telemetry, catalog))
                .toList();
        databases.forEach(transactions::watch);
        this.persistence = new ModelPersistence(this);
        this.services = services;
        this.types = catalog;
        this.caching = caching;
        this.telemetry = telemetry;
        this.transactions = transactions;
        this.boundaries = new Boundaries(transactions);
        this.tenancy = new Tenancy(Memo.of(services::tenants));
        this.tables = new Tables(
                new ModelTypes(catalog),
                databases,
                persistence,
                new Shards(Memo.of(services::shards), tenancy, transactions));
        this.attacher = new Attacher(tables);
        RowFilters filters = new RowFilters(tables, tenancy, this::globalScopesOf);
        this.reader = new Reader(transactions, filters, new Fetcher(transactions, telemetry, caching.mostRows()));
        this.raw = new RawReader(reader, persistence);
        this.finder = new Finder(reader, telemetry);
        this.projections = new Projections(reader, catalog);
        this.scroller = new Scroller(reader);
        this.streamer = new Streamer(reader);
        RelationLoader loader = new RelationLoader(tables, tenancy, reader, finder);
        OriginCheck origins = new OriginCheck(reader);
        this.values = new ValueLoader(tables, tenancy, transactions, origins);
        this.counter = new RelationCounter(filters, transactions, reader, loader);
        this.relations = new Relations(loader, values, counter, origins, tables, tenancy, transactions, telemetry);
        this.notifier = new Notifier(services.audience());
        this.validator = new ModelValidator(services::validator, services.rules());
        this.managed = new ManagedValues(tenancy, Memo.of(services::auditors), catalog::instanceOf);
        WriteContext writes =
                new WriteContext(transactions, filters, reader, managed, notifier, Memo.of(services::clock));
        LinkReader links = new LinkReader(reader);
        this.saver = new Saver(writes, validator, reader, loader, links);
        this.upserter = new Upserter(writes, saver, reader);
        this.findOrCreate = new FindOrCreate(writes, saver, reader);
        this.deleter = new Deleter(writes, reader, loader, links);
        this.bulk = new BulkWriter(writes, reader, loader, links);
        this.schemas = new DefaultSchemas(
                tables,
                boundaries,
                new Cleaner(filters, boundaries, scroller, bulk, services::clock),
                services.audience()::publish);
        transactions.scopes().serve(persistence);
    }

    /** Reads a model's class now, so that a broken one stops start-up. */
    public void check(Class<? extends Model> model) {
        ModelType type = tables.declared(model).type();
        validator.check(type);
        type.collections().forEach(collection -> ValueTable.ownerColumns(type, collection));
        // Asking for the shards would make their resolver now.
        (type.sequenced().isEmpty() ? List.of(tables.declared(model)) : tables.everywhere(model))
                .forEach(managed::check);
        for (Relation relation : type.relations()) {
            relation.own();
            tables.declared(relation.targetClass());
            if (relation.deletesOrphans() && relation.target().placement().readOnly()) {
                throw new InvalidModelException(relation + " deletes its orphans, and " + relation.target()
                        + " is read-only. Remove deleteOrphans.");
            }
            if (relation.kind() == Relation.Kind.MANY_TO_MANY) {
                LinkTable.columnsOf(relation);
            }
        }
    }

    private List<Supplier<Criterion>> globalScopesOf(ModelType type) {
        List<Supplier<Criterion>> conditions = globalScopes.get(type.javaClass());
        if (conditions == null) {
            conditions = services.globalScopes(type.javaClass()).stream()
                    .<Supplier<Criterion>>map(globalScope -> () -> QueryAccess.criterion(globalScope.condition()))
                    .toList();
            globalScopes.put(type.javaClass(), conditions);
        }
        return conditions;
    }
}
