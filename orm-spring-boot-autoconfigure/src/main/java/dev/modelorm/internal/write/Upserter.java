package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.KeyedLoader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Revision;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.Row;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Inserts or updates by unique properties. It looks the rows up and then saves, instead of using the engines' own
 * statements: those skip hooks and versions, and MariaDB's would overwrite another tenant's row. Thread-safe.
 */
public final class Upserter {

    private enum Mode {
        /** The model's values replace those of the row. */
        UPSERT,
        /** Only what the application changed in a new {@link OnePerTenant} replaces the row's values. */
        MERGE
    }

    private enum Attempt {
        /** Another transaction may insert the row first, in which case a further attempt follows. */
        OPTIMISTIC,
        /** Looks for the row with a locking read, and lets a duplicate fail. */
        LAST
    }

    private record Group(ModelTable table, Tenancy.View view) {}

    private final WriteContext context;
    private final Saver saver;
    private final Reader reader;
    private final KeyedLoader loader;

    public Upserter(WriteContext context, Saver saver, Reader reader) {
        this.context = context;
        this.saver = saver;
        this.reader = reader;
        this.loader = new KeyedLoader(reader);
    }

    public void upsert(List<Model> models, List<String> unique) {
        run(
                models,
                type -> unique.isEmpty()
                        ? type.key()
                        : unique.stream()
                                .flatMap(name -> type.attributes(name).stream())
                                .toList(),
                Mode.UPSERT);
    }

    /** Saves models. A new {@link OnePerTenant} adds its edits to the tenant's row if there is one by now. */
    public void saveMerging(List<Model> models) {
        run(models, ModelType::tenant, Mode.MERGE);
    }

    private void run(List<Model> models, Function<ModelType, List<Attribute>> unique, Mode mode) {
        List<RowWrite> writes = Lists.distinctInstances(models).stream()
                .map(model -> context.beginOnAnyRoute(model, "save"))
                .toList();
        if (writes.isEmpty()) {
            return;
        }
        context.perform(WriteContext.databasesOf(writes), List.of(), WriteContext.Extent.SEVERAL_ROWS, scope -> {
            if (!succeeds(writes, unique, mode)) {
                for (RowWrite write : writes) {
                    if (writes.size() == 1 || !succeeds(List.of(write), unique, mode)) {
                        attempt(List.of(write), unique, mode, Attempt.LAST);
                    }
                }
            }
        });
    }

    /** Makes an optimistic attempt. Returns false if a row appeared between the look-up and the insert. */
    private boolean succeeds(List<RowWrite> writes, Function<ModelType, List<Attribute>> unique, Mode mode) {
        try {
            attempt(writes, unique, mode, Attempt.OPTIMISTIC);
            return true;
        } catch (DataAccessException e) {
            if (isDuplicate(e, writes.get(0).table)) {
                return false;
            }
            throw e;
        }
    }

    static boolean isDuplicate(DataAccessException failure, ModelTable table) {
        return failure instanceof DuplicateKeyException
                || (failure.getCause() instanceof SQLException cause
                        && table.database().dialect().isLockedDuplicate(cause));
    }

    private void attempt(
            List<RowWrite> writes, Function<ModelType, List<Attribute>> unique, Mode mode, Attempt attempt) {
        boolean last = attempt == Attempt.LAST;
        context.perform(WriteContext.databasesOf(writes), List.of(), WriteContext.Extent.SEVERAL_ROWS, scope -> {
            Map<Group, List<Model>> groups = new LinkedHashMap<>();
            for (RowWrite write : writes) {
                if (mode == Mode.MERGE
                        ? write.model.isFresh() && write.type.isOnePerTenant()
                        : write.model.isFresh() || startOver(write, scope)) {
                    Changes.announce(write.model, write.type, attribute -> true);
                    groups.computeIfAbsent(
                                    new Group(write.table, context.tenancy.viewOf(write.model, write.type)),
                                    unused -> new ArrayList<>())
                            .add(write.model);
                }
            }
            groups.forEach((group, models) -> context.tenancy.as(group.view(), () -> {
                List<Attribute> by = unique.apply(group.table().type());
                findRows(group.table(), models, by, last)
                        .forEach((model, row) -> takeOverRow(model, row, group.table(), mode, scope));
                return true;
            }));
            saver.save(
                    writes.stream().map(write -> write.model).toList(),
                    last ? Saver.OnDuplicate.FAIL : Saver.OnDuplicate.LOCK_ROW);
        });
    }

    /** If a stored model's row has gone, makes the model new again and returns true. */
    private boolean startOver(RowWrite write, Scope scope) {
        if (write.table
                .database()
                .runner()
                .glance(() -> new OwnRows(reader).peekRow(write.table, requireNonNull(write.state.stored())))
                .isPresent()) {
            return false;
        }
        if (!write.state.isWhole()
                || !write.type.collections().stream().allMatch(values -> ValueContents.isAtHand(write.model, values))) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot upsert " + Keys.describe(write.type, write.storedKey())
                            + ": its row is not there, and some of its columns or @Values were not loaded. Load it whole, or upsert a new model.");
        }
        new Revision(write.model, write.type)
                .startedOver(scope.identities(write.table), context.transactions.journal(write.table.database()));
        return true;
    }

    /** A copy of each model's row, locked. A row that a global scope hides is not the caller's to change. */
    private IdentityHashMap<Model, Model> findRows(
            ModelTable table, List<Model> models, List<Attribute> unique, boolean last) {
        ModelType type = table.type();
        if (type.key().isEmpty()) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot upsert a row of " + type + ", which has no primary key.");
        }
        if (context.tenancy.view().across()
                && type.tenant().stream()
                        .anyMatch(attribute ->
                                context.tenancy.valueFor(table.mapping().column(attribute)) == null)) {
            throw new MissingTenantException(
                    "Across tenants, a " + type + " to upsert must state its own. Set it, or use asTenant.");
        }
        List<Attribute> by =
                unique.stream().filter(attribute -> !attribute.is(Role.TENANT)).toList();
        IdentityHashMap<Model, List<Object>> keys = new IdentityHashMap<>();
        for (Model model : models) {

            List<Object> key = by.stream()
                    .map(attribute -> table.mapping().column(attribute).fit(attribute.get(model)))
                    .filter(Objects::nonNull)
                    .toList();
            if (key.size() == by.size()) {
                keys.put(model, key);
            }
        }
        // Now, rather than when the insert fails: by then the hooks have run, and they would run again.
        if (keys.values().stream().map(key -> Keys.identity(by, key)).distinct().count() < keys.size()) {
            throw twoForOneRow(type);
        }
        // Locking a missing row locks the gap around it, and two transactions that then insert there deadlock. So only
        // rows that a plain read finds are locked.
        boolean looksFirst =
                !last && !table.database().dialect().lockingDuplicates("").isEmpty();
        if (looksFirst) {
            Map<Object, List<Model>> present =
                    table.database().runner().glance(() -> load(table, by, keys.values(), RowLock.NONE));
            keys.values()
                    .removeIf(key -> present.getOrDefault(Keys.identity(by, key), List.of())
                            .isEmpty());
        }
        Map<Object, List<Model>> found = load(table, by, keys.values(), RowLock.WAIT);
        IdentityHashMap<Model, Model> rows = new IdentityHashMap<>();
        Set<Model> taken = Lists.identitySet(List.of());
        for (Model model : models) {
            List<Object> key = keys.get(model);
            Optional<Model> row = key == null
                    ? Optional.empty()
                    : choose(found.getOrDefault(Keys.identity(by, key), List.of()), type, unique, last);
            if (row.isPresent() && !taken.add(row.get())) {
                throw twoForOneRow(type);
            }
            row.ifPresent(copy -> rows.put(model, copy));
        }
        return rows;
    }

    private static DuplicateKeyException twoForOneRow(ModelType type) {
        return new DuplicateKeyException(
                "Two of the models are for one row of " + type + ", so they are upserted in turn.");
    }

    private Map<Object, List<Model>> load(
            ModelTable table, List<Attribute> by, Collection<List<Object>> keys, RowLock lock) {
        QuerySpec spec = new QuerySpec(table, Visibility.ALL);
        spec.demand = Demand.NONE;
        spec.tracking = Tracking.COPY;
        spec.lock = lock;
        return by.isEmpty() && !keys.isEmpty()
                ? Map.of(Keys.identity(by, List.of()), reader.list(spec))
                : loader.load(spec, by, new LinkedHashSet<>(keys));
    }

    /** A deleted row comes back, unless the model declares an index under which a new one may stand beside it. */
    private static Optional<Model> choose(List<Model> rows, ModelType type, List<Attribute> unique, boolean last) {
        List<Model> live = rows.stream()
                .filter(row -> !type.isDeleted(requireNonNull(ModelState.of(row).stored())))
                .toList();
        if (live.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "Several rows of " + type + " have the same " + Attribute.names(unique)
                            + ". Upsert by properties with a unique index.",
                    1,
                    live.size());
        }
        boolean liveOnly = !last
                && type.indexes().stream()
                        .anyMatch(index ->
                                index.unique() && Set.of(index.properties()).equals(Attribute.names(unique)));
        return (live.isEmpty() && !liveOnly ? rows : live).stream().findFirst();
    }

    /** Makes the new model a stored one, whose own values are its edits. */
    private void takeOverRow(Model model, Model row, ModelTable table, Mode mode, Scope scope) {
        ModelType type = table.type();
        @Nullable Object[] stored = requireNonNull(ModelState.of(row).stored());
        Model pristine = type.instantiate();
        Revision revision = new Revision(model, type);
        List<Attribute> taken = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            Object value = attribute.get(model);
            boolean pending =
                    attribute.awaitsTarget(model) || ModelState.of(model).expression(attribute) != null;
            boolean unset = !pending && Objects.equals(value, attribute.blank()) && !attribute.isSetToNull(model);
            boolean kept = attribute.is(Role.KEY)
                    || attribute.is(Role.TENANT)
                    || (unset && attribute.is(Role.VERSION))
                    || attribute.is(Role.CREATE_STAMP)
                    || (unset
                            && (attribute.isStamp()
                                    || attribute.is(Role.INSERT_ONLY)
                                    || model instanceof Row
                                    || WritePlanner.isFilledByDatabase(
                                            table.mapping().column(attribute))))
                    || (mode == Mode.MERGE
                            && !pending
                            && attribute.matches(value, attribute.snapshot(attribute.get(pristine))));
            if (attribute.is(Role.SOFT_DELETE) && unset) {
                revision.assign(attribute, requireNonNull(type.deletion()).live());
            } else if (kept) {
                taken.add(attribute);
            }
        }
        revision.assignAll(
                taken,
                type.attributes().stream()
                        .map(attribute -> attribute.restore(stored[attribute.index()]))
                        .toArray());
        if (mode == Mode.MERGE) {
            revision.keepValuesAsEdits(pristine);
        }
        revision.matched(stored, scope.identities(table), context.transactions.journal(table.database()));
        reader.locked(model, table, scope.identities(table));
    }
}
