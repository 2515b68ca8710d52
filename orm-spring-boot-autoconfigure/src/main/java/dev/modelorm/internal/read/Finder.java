package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.IdentityMap;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.Siblings;
import dev.modelorm.internal.support.BoundedCache;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/** Finds models by primary key, from the identity map when it can. Thread-safe. */
public final class Finder {

    private static final int MOST_TABLES = 4096;

    private final BoundedCache<TableMapping, Sql> statements = new BoundedCache<>(MOST_TABLES);
    private final Reader reader;
    private final KeyedLoader loader;
    private final Telemetry telemetry;

    public Finder(Reader reader, Telemetry telemetry) {
        this.reader = reader;
        this.loader = new KeyedLoader(reader);
        this.telemetry = telemetry;
    }

    public Optional<Model> find(ModelTable table, Object key) {
        ModelType type = table.type();
        reader.filters.tenancy().require(type);
        Optional<List<Object>> values = Keys.parse(type, key);
        if (values.isEmpty()) {
            return Optional.empty();
        }
        try (ThreadContext context = reader.transactions.enter(table.database())) {
            IdentityMap identities = reader.identities(table, context.scope());
            Identities scope = context.scope().identities();
            reader.reachedScopes.check(type, scope);
            Object identity = identityOf(table, values.get());
            Model known = upToDateInstance(identities, table, identity, scope, Demand.FIND);
            if (known != null) {
                return isHidden(type, known) ? Optional.empty() : Optional.of(known);
            }
            Model outdated = identity == null ? null : identities.get(identity);
            // A row that only a lock has shown is not in the transaction's snapshot.
            boolean locking = outdated != null && reader.holdsLock(outdated, table);
            Loading loading = reader.loading(table, identities, scope.now());
            List<Model> found = loading.models(
                    table.database()
                            .runner()
                            .query(
                                    Call.read(
                                            table,
                                            locking
                                                    ? compile(table, values.get(), RowLock.WAIT)
                                                    : statement(table, values.get())),
                                    table.mapping().wholeReader()),
                    Loading.Rows.USUAL,
                    Demand.FIND);
            if (found.size() > 1) {
                throw new IncorrectResultSizeDataAccessException(
                        "Several rows have the key of " + Keys.describe(type, values.get()) + ". "
                                + (type.tenant().isEmpty()
                                        ? "Mark the table's real primary key with @Id."
                                        : "Find it as one tenant."),
                        1,
                        found.size());
            }
            return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
        }
    }

    public List<Model> findAll(ModelTable table, Collection<?> keys) {
        ModelType type = table.type();
        Map<Object, List<Object>> wanted = new LinkedHashMap<>();
        for (Object key : keys) {
            Keys.parse(type, key).ifPresent(values -> wanted.put(Keys.identity(type.key(), values), values));
        }
        Map<Object, List<Model>> found =
                byKeys(new QuerySpec(table, Visibility.LIVE).with(copy -> copy.demand = Demand.FIND), wanted);
        List<Model> models = Lists.distinctInstances(wanted.keySet().stream()
                .flatMap(identity -> found.getOrDefault(identity, List.of()).stream())
                .toList());
        Siblings.group(type, models);
        return models;
    }

    /**
     * Finds the models of many keys. Both maps go by the keys' identities. The query must have no conditions, since the
     * identity map may answer for it.
     */
    public Map<Object, List<Model>> byKeys(QuerySpec spec, Map<Object, List<Object>> wanted) {
        ModelTable table = spec.table.get();
        reader.filters.tenancy().require(table.type());
        try (ThreadContext context = reader.transactions.enter(table.database())) {
            IdentityMap identities = reader.identities(table, context.scope());
            Identities scope = context.scope().identities();
            Demand demand = requireNonNull(spec.demand);
            if (demand.kind() == Demand.Kind.DIRECT) {
                reader.reachedScopes.check(table.type(), scope);
            }
            Map<Object, List<Model>> found = new HashMap<>();
            List<List<Object>> missing = new ArrayList<>();
            wanted.forEach((identity, values) -> {
                Model known = upToDateInstance(identities, table, identityOf(table, values), scope, demand);
                if (known == null) {
                    missing.add(values);
                } else if (spec.visibility == Visibility.ALL || !isHidden(table.type(), known)) {
                    found.put(identity, List.of(known));
                }
            });
            Map<Object, List<Model>> loaded = loader.load(spec, table.type().key(), missing);
            loaded.putAll(found);
            return loaded;
        }
    }

    /**
     * Reuses the table's statement where only the key's values can differ between finds, which rules out a tenant and a
     * global scope. The key's values come first among those bound.
     */
    private Sql statement(ModelTable table, List<Object> key) {
        TableMapping mapping = table.mapping();
        List<Attribute> parts = table.type().key();
        boolean reusable = mapping.hasOneTest(parts) && RowFilters.hasFixedDeletionTest(table.type(), mapping);
        Sql known = reusable ? statements.get(mapping) : null;
        if (known != null) {
            List<@Nullable Object> values = new ArrayList<>(known.values().size());
            for (int i = 0; i < key.size(); i++) {
                mapping.column(parts.get(i)).addTestValues(key.get(i), values);
            }
            for (int i = values.size(); i < known.values().size(); i++) {
                values.add(known.values().get(i));
            }
            return new Sql(known.text(), values);
        }
        Sql sql = compile(table, key, RowLock.NONE);
        if (reusable && table.type().tenant().isEmpty() && !reader.hasGlobalScope(table)) {
            statements.put(mapping, sql);
        }
        return sql;
    }

    private Sql compile(ModelTable table, List<Object> key, RowLock lock) {
        QuerySpec spec = new QuerySpec(table, Visibility.LIVE);
        spec.lock = lock;
        return reader.queries.byKeys(spec, table.type().key(), List.of(key)).sql();
    }

    /** The identity of the current tenant's row with this key; null across tenants. */
    private @Nullable Object identityOf(ModelTable table, List<Object> key) {
        ModelType type = table.type();
        List<Object> values = type.identifying().size() == key.size() ? key : new ArrayList<>(key);
        for (int i = key.size(); i < type.identifying().size(); i++) {
            Object tenant = reader.filters
                    .tenancy()
                    .valueFor(table.mapping().column(type.identifying().get(i)));
            if (tenant == null) {
                return null;
            }
            values.add(tenant);
        }
        return Keys.identity(type.identifying(), values);
    }

    /** Hands out the scope's instance, if the map can answer for the database. */
    private @Nullable Model upToDateInstance(
            IdentityMap identities, ModelTable table, @Nullable Object identity, Identities scope, Demand demand) {
        Model known = identity == null ? null : identities.current(identity, demand.since());
        if (known == null
                || (IdentityMap.isFromReplica(known) && !reader.transactions.isOnReplica(table.database()))
                || !reader.filters.tenancy().owns(known, table)) {
            return null;
        }
        telemetry.identityHits.increment();
        RelationContents.expire(known, table.type(), scope, demand);
        return known;
    }

    private static boolean isHidden(ModelType type, Model model) {
        return type.isDeleted(requireNonNull(ModelState.of(model).stored()));
    }
}
