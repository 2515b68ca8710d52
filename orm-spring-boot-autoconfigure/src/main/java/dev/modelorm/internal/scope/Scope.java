package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Checkpoint;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The models of one request, block, transaction or call. Used by one thread at a time. */
public final class Scope {

    private static final int FEW = 4;
    private static final int MOST_COUNTED = 1000;
    private static final int LONGEST_COUNTED = 4000;

    private final List<IdentityMap> maps = new ArrayList<>(4);
    private @Nullable Map<JdbcDatabase, Transaction> readUnder;

    private @Nullable QueryCache cache;
    private List<JdbcDatabase> written = List.of();
    private @Nullable Map<String, int[]> repeats;
    private final String[] firstStatements = new String[FEW];
    private long epoch;
    private long statements;

    public QueryCache cache() {
        if (cache == null) {
            cache = new QueryCache();
        }
        return cache;
    }

    public long statements() {
        return statements;
    }

    /** Returns how often this statement has run. Most scopes run only a few, and need no map. */
    int count(String sql) {
        if (++statements <= FEW) {
            firstStatements[(int) statements - 1] = sql;
            int count = 0;
            for (String earlier : firstStatements) {
                count += sql.equals(earlier) ? 1 : 0;
            }
            return count;
        }
        if (repeats == null) {
            repeats = new HashMap<>();
            for (String earlier : firstStatements) {
                repeats.computeIfAbsent(earlier, unused -> new int[1])[0]++;
            }
        }
        int[] count = repeats.size() < MOST_COUNTED && sql.length() < LONGEST_COUNTED
                ? repeats.computeIfAbsent(sql, unused -> new int[1])
                : repeats.get(sql);
        return count == null ? 1 : ++count[0];
    }

    void written(JdbcDatabase database) {
        if (!written.contains(database)) {
            written = written.isEmpty() ? List.of(database) : Lists.plus(written, database);
        }
        dropCached(database);
        epoch++;
    }

    /** Grows with each write, rollback and new transaction, after which a loaded collection may be out of date. */
    public long epoch() {
        return epoch;
    }

    boolean hasWritten(JdbcDatabase database) {
        return written.contains(database);
    }

    private void dropCached(JdbcDatabase database) {
        if (cache != null) {
            cache.drop(other -> other == database);
        }
    }

    public IdentityMap identities(ModelTable table) {
        for (IdentityMap map : maps) {
            if (map.table() == table) {
                return map;
            }
        }
        IdentityMap map = new IdentityMap(table);
        maps.add(map);
        return map;
    }

    /** Has every model of the database read again when it is next asked for. */
    public void expire(JdbcDatabase database) {
        expireIf(other -> other.database() == database);
        epoch++;
        dropCached(database);
    }

    /** The same for other classes that are mapped to this table. */
    public void expireTwins(ModelTable table) {
        expireIf(other -> other != table && other.overlaps(table));
    }

    private void expireIf(Predicate<ModelTable> affected) {
        for (IdentityMap map : maps) {
            if (affected.test(map.table())) {
                map.expire();
            }
        }
    }

    /** Returns what puts the scope's models back as they are now, and forgets those that come later. */
    Runnable checkpoint() {
        List<Model> known = maps.stream().flatMap(map -> map.models().stream()).toList();
        List<Runnable> restorers = known.stream().map(Checkpoint::of).toList();
        return () -> {
            Set<Model> kept = Lists.identitySet(known);
            maps.forEach(map -> map.models().removeIf(model -> !kept.contains(model)));
            restorers.forEach(Runnable::run);
        };
    }

    public void clear() {
        maps.forEach(IdentityMap::clear);
        cache = null;
    }

    void expireAll() {
        expireIf(table -> true);
        cache = null;
    }

    /** What was read under one transaction, or none, is not trusted under another. */
    void useUnder(JdbcDatabase database, @Nullable Transaction transaction) {
        Transaction previous = readUnder == null ? null : readUnder.get(database);
        if (previous == transaction || (transaction != null && transaction.isImplicit())) {
            return;
        }
        if (transaction != null || (previous != null && !previous.isFinished())) {
            expire(database);
        }
        if (readUnder == null) {
            readUnder = new HashMap<>();
        }
        readUnder.compute(database, (unused, old) -> transaction);
    }
}
