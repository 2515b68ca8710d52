package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The models of one request, block, transaction or call. Used by one thread at a time. */
public final class Scope {

    private final List<IdentityMap> maps = new ArrayList<>(4);
    private @Nullable Map<JdbcDatabase, Transaction> readUnder;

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
    }

    /** The same for other classes that are mapped to this table. */
    public void expireTwins(ModelTable table) {
        expireIf(other -> other != table && other.overlaps(table));
    }

    void expireIf(Predicate<ModelTable> affected) {
        for (IdentityMap map : maps) {
            if (affected.test(map.table())) {
                map.expire();
            }
        }
    }

    public void clear() {
        maps.forEach(IdentityMap::clear);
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
