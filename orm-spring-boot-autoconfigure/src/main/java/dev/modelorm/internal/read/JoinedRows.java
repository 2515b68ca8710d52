package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One relation's rows that came with its owners. They stand in for the statement that would load it, so all else about
 * the load stays as it is. Not thread-safe.
 */
public final class JoinedRows {

    private final Relation relation;
    private final ModelTable table;
    private final TableMapping mapping;
    private final ReadStamp read;

    /** By the identity of the owner's key. An owner that has no rows is here too. */
    private final Map<Object, JoinedRowCollector.Group> byOwner;

    private final List<JoinedRows> further;

    JoinedRows(
            JoinedRelation joined,
            ReadStamp read,
            Map<Object, JoinedRowCollector.Group> byOwner,
            List<JoinedRows> further) {
        this.relation = joined.relation();
        this.table = joined.table();
        this.mapping = joined.columns().mapping();
        this.read = read;
        this.byOwner = byOwner;
        this.further = further;
    }

    /** The rows of this relation among those given, or null if it was not joined. */
    public static @Nullable JoinedRows of(Relation relation, List<JoinedRows> all) {
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).relation.name().equals(relation.name())) {
                return all.get(i);
            }
        }
        return null;
    }

    /** The stamp from before their statement. */
    public ReadStamp read() {
        return read;
    }

    /** Whether the scope has written nothing since they were read. A hook of their owners may have. */
    public boolean areUpToDate(ReadStamp now) {
        return read.isOfSamePeriod(now);
    }

    List<JoinedRows> further() {
        return further;
    }

    /**
     * Adds to {@code found} the models for the keys whose rows were joined, and returns the keys that still need a
     * statement. There can be some, since an owner that the scope already held may refer to another row than the
     * database says.
     */
    static Collection<List<Object>> serve(
            Reader reader, QuerySpec targets, Collection<List<Object>> keys, Map<Object, List<Model>> found) {
        JoinedRows rows = targets.joinedRows;
        if (rows == null || keys.isEmpty()) {
            return keys;
        }
        try (ThreadContext context = reader.transactions.enter(rows.table.database())) {
            Scope scope = context.scope();
            return rows.areUpToDate(scope.identities().now())
                    ? rows.take(
                            reader.loading(rows.table, scope.identities(rows.table), rows.read), targets, keys, found)
                    : keys;
        }
    }

    private List<List<Object>> take(
            Loading loading, QuerySpec targets, Collection<List<Object>> keys, Map<Object, List<Model>> found) {
        record RowRange(Object owner, int from, int to) {}
        List<List<Object>> missing = new ArrayList<>(0);
        List<RowRange> ranges = new ArrayList<>(keys.size());
        List<@Nullable Object[]> rows = new ArrayList<>();
        boolean distinct = areDistinct();
        Map<Object, Integer> places = new HashMap<>(0);
        for (List<Object> key : keys) {
            Object owner = Keys.identity(relation.own(), key);
            // The arrays become the models' snapshots, so each serves once.
            JoinedRowCollector.Group group = byOwner.remove(owner);
            if (group == null) {
                missing.add(key);
                continue;
            }
            List<@Nullable Object[]> own = group.rows;
            // Two spellings of one reference must give one model, even for untracked models, which no identity map
            // merges.
            Object target = distinct || relation.isToMany() || own.isEmpty() ? null : identityOf(own.get(0));
            Integer known = target == null ? null : places.putIfAbsent(target, rows.size());
            int from = known == null ? rows.size() : known;
            ranges.add(new RowRange(owner, from, from + own.size()));
            if (known == null) {
                rows.addAll(own);
            }
        }
        mapping.requireDistinctKeys(rows);
        List<Model> models = loading.models(
                rows, new Loading.Rows(targets.tracking, true, distinct, true), requireNonNull(targets.demand));
        if (anyHasMoved(models, rows)) {
            return List.copyOf(keys);
        }
        ranges.forEach(range -> found.put(
                range.owner(),
                ranges.size() == 1 ? models : new ArrayList<>(models.subList(range.from(), range.to()))));
        return missing;
    }

    /** Whether a model that is newer than its row, as a locked one may be, belongs to another owner than the join found. */
    private boolean anyHasMoved(List<Model> models, List<@Nullable Object[]> rows) {
        for (int i = 0; i < models.size(); i++) {
            @Nullable Object[] row = rows.get(i);
            @Nullable
            Object[] stored = requireNonNull(ModelState.of(models.get(i)).stored());
            if (stored != row
                    && Lists.any(relation.theirs(), part -> !part.matches(row[part.index()], stored[part.index()]))) {
                return true;
            }
        }
        return false;
    }

    /**
     * Whether no row can come for two owners. It can through a link table, or through text keys that a collation holds
     * equal.
     */
    private boolean areDistinct() {
        return relation.kind() != Relation.Kind.MANY_TO_MANY
                && mapping.hasUniqueKey()
                && relation.theirs().size() == 1
                && mapping.column(relation.theirs().get(0)).info().kind() == ColumnKind.INTEGER;
    }

    private @Nullable Object identityOf(@Nullable Object[] row) {
        List<Attribute> identifying = table.type().identifying();
        List<Object> values = identifying.stream()
                .map(part -> row[part.index()])
                .filter(Objects::nonNull)
                .toList();
        return values.size() < identifying.size() ? null : Keys.identity(identifying, values);
    }
}
