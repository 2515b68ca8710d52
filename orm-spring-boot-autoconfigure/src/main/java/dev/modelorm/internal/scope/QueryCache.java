package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.type.AnyType;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One scope's recent results, as plain values. It is bounded in rows, and drops the least recently used first. */
public final class QueryCache {

    private record Key(JdbcDatabase database, @Nullable Object route, String sql, List<@Nullable Object> values) {}

    /** Rows, and when they were read. */
    public record Result(List<@Nullable Object[]> rows, ReadStamp read) {}

    private final Map<Key, Result> results = new LinkedHashMap<>(8, 0.75f, true);
    private long weight;

    public @Nullable Result get(JdbcDatabase database, Sql sql) {
        Result known = results.get(key(database, sql));
        return known == null ? null : new Result(copy(known.rows()), known.read());
    }

    public void put(JdbcDatabase database, Sql sql, List<@Nullable Object[]> rows, ReadStamp read, int mostRows) {
        Key key = key(database, sql);
        if (weigh(key, rows) > mostRows) {
            return;
        }
        Result former = results.put(key, new Result(copy(rows), read));
        weight += weigh(key, rows) - (former == null ? 0 : weigh(key, former.rows()));
        for (Iterator<Map.Entry<Key, Result>> eldest = results.entrySet().iterator();
                weight > mostRows && eldest.hasNext(); ) {
            Map.Entry<Key, Result> entry = eldest.next();
            weight -= weigh(entry.getKey(), entry.getValue().rows());
            eldest.remove();
        }
    }

    void drop(Predicate<JdbcDatabase> affected) {
        results.keySet().removeIf(key -> affected.test(key.database()));
        weight = results.entrySet().stream()
                .mapToLong(entry -> weigh(entry.getKey(), entry.getValue().rows()))
                .sum();
    }

    /** An empty result takes room too, and so does a long statement. */
    private static long weigh(Key key, List<@Nullable Object[]> rows) {
        return Math.max(1, rows.size()) + key.sql().length() / 1000L;
    }

    /** The tenant is among the values. */
    private static Key key(JdbcDatabase database, Sql sql) {
        List<@Nullable Object> values = new ArrayList<>();
        sql.values()
                .forEach(value -> values.add(
                        value instanceof byte[] bytes
                                ? ByteBuffer.wrap(bytes.clone())
                                : value instanceof Object[] array ? Arrays.asList(array) : value));
        return new Key(database, database.routes().current(), sql.text(), values);
    }

    private static List<@Nullable Object[]> copy(List<@Nullable Object[]> rows) {
        List<@Nullable Object[]> copies = new ArrayList<>(rows.size());
        for (@Nullable Object[] row : rows) {
            copies.add(Arrays.stream(row)
                    .map(value -> value == null ? null : AnyType.UNKNOWN.snapshot(value))
                    .toArray());
        }
        return copies;
    }
}
