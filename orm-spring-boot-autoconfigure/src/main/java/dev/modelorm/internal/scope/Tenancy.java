package dev.modelorm.internal.scope;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Knows each thread's tenant, and what it means for a model. Thread-safe. */
public final class Tenancy {

    /**
     * Whose rows may be touched.
     *
     * @param across whether a column for which the tenant has no value is left unfiltered, as opposed to refused
     * @param shard where sharded models are, if the library itself goes through the shards
     */
    public record View(
            @Nullable Tenant tenant,
            boolean across,
            @Nullable JdbcDatabase shard) {
        public static final View ALL = new View(null, true);

        public View(@Nullable Tenant tenant, boolean across) {
            this(tenant, across, null);
        }

        public View in(JdbcDatabase database) {
            return new View(tenant, across, database);
        }

        /** Serialized models hold this text, so it stays as it is. */
        @Override
        public String toString() {
            return (across ? "across" : "as") + (tenant == null ? Map.of() : new TreeMap<>(tenant.values()));
        }
    }

    /** The resolver has not answered yet. It is asked again if a tenant is needed, since it may know one by then. */
    private static final View UNRESOLVED = new View(null, false);

    /** The resolver has been asked again, and asking it a third time would never end. */
    private static final View UNRESOLVABLE = new View(null, false);

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<@Nullable View> chosen = new ThreadLocal<>();

    private final Supplier<Optional<TenantResolver>> resolver;

    public Tenancy(Supplier<Optional<TenantResolver>> resolver) {
        this.resolver = resolver;
    }

    public View view() {
        View view = chosen.get();
        return view == null ? resolve(UNRESOLVED) : isUnresolved(view) ? resolve(UNRESOLVABLE) : view;
    }

    /**
     * The view to keep for work that may need no tenant at all. Where the resolver cannot answer now, it is asked once
     * the work does need one.
     */
    public View viewToKeep() {
        View view = chosen.get();
        try {
            return view != null ? view : resolve(UNRESOLVED);
        } catch (RuntimeException outsideItsRequest) {
            return UNRESOLVED;
        }
    }

    /** Asks the resolver, whose own use of models has the given view. */
    private View resolve(View meanwhile) {
        TenantResolver present = resolver.get().orElse(null);
        return new View(present == null ? null : as(meanwhile, present::current).orElse(null), false);
    }

    @SuppressWarnings("ReferenceEquality") // it equals any view without a tenant
    private static boolean isUnresolved(@Nullable View view) {
        return view == UNRESOLVED;
    }

    @SuppressWarnings("ReferenceEquality") // it equals any view without a tenant
    private static boolean isUnresolvable(View view) {
        return view == UNRESOLVABLE;
    }

    public <R extends @Nullable Object> R as(View view, Supplier<R> work) {
        View outer = chosen.get();
        chosen.set(view);
        try {
            return work.get();
        } finally {
            chosen.set(outer);
        }
    }

    /** The current tenant's value for a column, as the column would give it back; null where all tenants are meant. */
    public @Nullable Object valueFor(MappedColumn column) {
        return column.fit(valueFor(column.attribute()));
    }

    /** Refuses a model that needs a tenant while there is none, before even the catalog is read. */
    public void require(ModelType type) {
        for (Attribute attribute : type.tenant()) {
            valueFor(attribute);
        }
    }

    private @Nullable Object valueFor(Attribute attribute) {
        View view = view();
        Tenant tenant = view.tenant();
        Object value = tenant == null ? null : tenant.values().get(attribute.name());
        if (value == null && tenant != null) {
            value = tenant.values().entrySet().stream()
                    .filter(entry -> Names.uniform(entry.getKey())
                            .equals(Names.uniform(attribute.column().text())))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElse(null);
        }
        if (isUnresolvable(view)) {
            throw new MissingTenantException(
                    attribute
                            + " is a @TenantColumn, and the TenantResolver itself uses that model. Read it there within acrossTenants.");
        }
        if (value == null && !view.across()) {
            throw new MissingTenantException(attribute + " is a @TenantColumn, and "
                    + (tenant == null
                            ? "there is no current tenant. Use asTenant or acrossTenants, or add a TenantResolver bean."
                            : "the current tenant has values only for "
                                    + tenant.values().keySet() + ". Add it with Tenant.and(...)."));
        }
        return value == null ? null : attribute.accept(value);
    }

    /** Whether the current tenant may touch the model. A new one may still lack its tenant. */
    public boolean owns(Model model, ModelTable table) {
        for (Attribute attribute : table.type().tenant()) {
            MappedColumn column = table.mapping().column(attribute);
            Object current = valueFor(column);
            Object own = ModelState.valueOf(model, attribute);
            boolean unset = ModelState.of(model).isFresh() && Objects.equals(own, attribute.blank());
            if (current != null && !unset && !attribute.matches(column.fit(own), attribute.snapshot(current))) {
                return false;
            }
        }
        return true;
    }

    public void requireOwn(Model model, ModelTable table, String action) {
        require(table.type());
        if (!owns(model, table)) {
            throw new WrongTenantException("Cannot " + action + " this " + table.type()
                    + ": it belongs to another tenant than the current one. Work on it as its own tenant.");
        }
    }

    /** The view under which a model's relations are read: across tenants, that is its own tenant alone. */
    public View viewOf(Model model, ModelType type) {
        if (type.tenant().isEmpty()) {
            return viewToKeep();
        }
        View view = view();
        return !view.across() ? view : ownView(model, type, view.shard());
    }

    /**
     * The view under which a model's relations are read, falling back to the model's own tenant if the current one is
     * another or there is none.
     */
    public View viewForOwner(Model model, ModelType type) {
        View view = viewOf(model, type);
        boolean owned = type.tenant().stream()
                .allMatch(attribute -> attribute.matches(
                        as(new View(view.tenant(), true), () -> valueFor(attribute)),
                        attribute.snapshot(ModelState.valueOf(model, attribute))));
        return owned ? view : ownView(model, type, view.shard());
    }

    /** The view of a write that is happening now, unless no tenant has a bearing on it. */
    public @Nullable View viewOfWrite(ModelType type) {
        View view = chosen.get();
        return (view != null && !isUnresolved(view)) || !type.tenant().isEmpty() ? view() : null;
    }

    /**
     * Runs work under a view. If that is already the current one it is not pinned, so the resolver can still switch
     * tenants.
     */
    void resume(View view, Runnable work) {
        if (isCurrent(view)) {
            work.run();
        } else {
            as(view, () -> {
                work.run();
                return true;
            });
        }
    }

    private boolean isCurrent(View view) {
        try {
            return view().equals(view);
        } catch (RuntimeException outsideItsRequest) {
            return false;
        }
    }

    private static View ownView(Model model, ModelType type, @Nullable JdbcDatabase shard) {
        Tenant own = null;
        for (Attribute attribute : type.tenant()) {
            Object value = ModelState.valueOf(model, attribute);
            if (value != null) {
                own = own == null ? Tenant.of(attribute.name(), value) : own.and(attribute.name(), value);
            }
        }
        return new View(own, true, shard);
    }
}
