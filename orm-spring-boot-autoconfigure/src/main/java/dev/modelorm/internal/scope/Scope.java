package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.IdentityMap;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The models of one request, block, transaction or call. Used by one thread at a time. */
public final class Scope {

    private static final int FEW = 4;
    private static final int MOST_COUNTED = 1000;
    private static final int LONGEST_COUNTED = 4000;

    private Identities identities = new Identities();
    private int suspensions;

    private @Nullable QueryCache cache;
    private List<JdbcDatabase> written = List.of();
    private @Nullable Map<String, int[]> repeats;
    private final String[] firstStatements = new String[FEW];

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
        identities.written();
    }

    boolean hasWritten(JdbcDatabase database) {
        return written.contains(database);
    }

    void dropCached(JdbcDatabase database) {
        if (cache != null) {
            cache.drop(other -> other == database);
        }
    }

    public Identities identities() {
        return identities;
    }

    public IdentityMap identities(ModelTable table) {
        return identities.of(table);
    }

    /** Has every model of the database read again when it is next asked for. */
    void expire(JdbcDatabase database) {
        identities.expire(other -> other == database);
        dropCached(database);
    }

    /** Rows of the database have changed in ways that no model knows of. */
    public void overwritten(JdbcDatabase database) {
        identities.overwritten(database);
        dropCached(database);
    }

    /** A write of these models has failed, perhaps because others have changed the databases. */
    public void conflicted(List<JdbcDatabase> databases, List<Model> models) {
        databases.forEach(this::expire);
        identities.conflicted(models);
    }

    /** While transactions are suspended, the work that runs meanwhile has identity maps of its own. */
    void setSuspensions(int count) {
        while (suspensions != count) {
            identities = suspensions < count ? identities.suspend() : identities.resume();
            suspensions += suspensions < count ? 1 : -1;
            cache = null;
        }
    }

    public void clear() {
        identities.clear();
        cache = null;
    }

    void expireAll() {
        identities.expire(database -> true);
        cache = null;
    }
}
