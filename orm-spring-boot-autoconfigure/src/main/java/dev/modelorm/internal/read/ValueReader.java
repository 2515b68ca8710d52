package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a value collection for many owners at once. */
public final class ValueReader {

    private ValueReader() {}

    /** A value for each of the table's owner columns. */
    public static List<Object> keyOf(Model owner, ValueTable table) {
        return table.owner().stream()
                .map(column -> requireNonNull(
                        ModelState.valueOf(owner, column.attribute()), () -> column.attribute() + " is null"))
                .toList();
    }

    /** The entries of each stored owner, in the owners' order. */
    public static List<List<Entry>> read(ValueTable table, List<Model> owners) {
        return read(table, owners, "");
    }

    /** Like {@link #read}, under a lock, which some engines need to see past a transaction's snapshot. */
    public static List<List<Entry>> readLocked(ValueTable table, List<Model> owners) {
        return read(table, owners, table.database().dialect().lock(RowLock.WAIT, null));
    }

    private static List<List<Entry>> read(ValueTable table, List<Model> owners, String lock) {
        List<Attribute> by = table.owner().stream().map(MappedColumn::attribute).toList();
        List<List<Object>> keys =
                owners.stream().map(owner -> keyOf(owner, table)).toList();
        Map<Object, List<Entry>> exact = new HashMap<>();
        Map<Object, List<Entry>> loose = new HashMap<>();
        for (List<Object> key : keys) {
            loose.putIfAbsent(
                    looseIdentity(by, key), exact.computeIfAbsent(Keys.identity(by, key), unused -> new ArrayList<>()));
        }
        for (List<List<Object>> batch : KeyedLoader.batches(
                by.stream().filter(part -> !part.is(Role.TENANT)).toList(), new LinkedHashSet<>(keys))) {
            for (List<@Nullable Object> row : rows(table, batch, lock)) {
                List<Object> key = row.subList(0, by.size()).stream()
                        .map(Objects::requireNonNull)
                        .toList();
                List<Entry> entries = exact.getOrDefault(Keys.identity(by, key), loose.get(looseIdentity(by, key)));
                if (entries == null) {
                    throw new InvalidValueException("A row of '" + table.info().name()
                            + "' spells its owner's key otherwise than the owner does. Make them agree.");
                }
                entries.add(new Entry(
                        table.key() == null ? null : row.get(by.size()),
                        row.subList(row.size() - table.element().size(), row.size())));
            }
        }
        exact.values().forEach(ValueReader::sort);
        return keys.stream()
                .map(key -> requireNonNull(exact.get(Keys.identity(by, key))))
                .toList();
    }

    /** By key or position, and otherwise by value, so that the order is the same on every engine. */
    public static void sort(List<Entry> entries) {
        entries.sort((one, other) -> {
            int order = compare(one.key(), other.key());
            for (int i = 0; order == 0 && i < one.parts().size(); i++) {
                order = compare(one.parts().get(i), other.parts().get(i));
            }
            return order;
        });
    }

    @SuppressWarnings("unchecked") // both are of one column
    private static int compare(@Nullable Object one, @Nullable Object other) {
        if (one == null || other == null) {
            return Boolean.compare(one != null, other != null);
        }
        return one instanceof Comparable<?> ? ((Comparable<Object>) one).compareTo(other) : 0;
    }

    private static List<List<@Nullable Object>> rows(ValueTable table, List<List<Object>> owners, String lock) {
        List<MappedColumn> columns = table.columns();
        Select select = new Select(
                columns.stream().map(column -> column.after(table.quotedName())).toList(),
                table.source(table.quotedName()));
        select.where = among(table, owners);
        select.lock = lock;
        RowReader<@Nullable Object[]> plain = RowReader.plain(
                columns.stream().map(column -> column.codec().reader()).toList());
        return table.database().runner().query(Call.read(null, table.render(select)), result -> {
            @Nullable Object[] row = plain.read(result);
            Arrays.setAll(row, i -> decode(columns.get(i), row[i]));
            return Arrays.asList(row);
        });
    }

    /** The condition for the rows of these owners. Owners that differ only in their first column share one IN list. */
    public static Expr among(ValueTable table, List<List<Object>> owners) {
        MappedColumn first = table.owner().get(0);
        if (first.attribute().is(Role.TENANT)) {
            return Expr.any(
                    owners.stream().map(owner -> table.belongsTo(owner, 0)).toList());
        }
        return Expr.any(owners.stream()
                .collect(Collectors.groupingBy(
                        owner -> owner.subList(1, owner.size()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(alike -> Expr.and(
                        KeyCondition.among(first, table.quotedName(), alike), table.belongsTo(alike.get(0), 1)))
                .toList());
    }

    private static @Nullable Object decode(MappedColumn column, @Nullable Object plain) {
        try {
            return RowReader.decode(column.codec(), plain);
        } catch (UnfitValue e) {
            throw new InvalidValueException("Cannot read " + column.attribute() + " from "
                    + column.info().describe() + ": " + e.reason() + ".");
        }
    }

    /** A collation may have matched a key in another letter case, or with padding. */
    private static Object looseIdentity(List<Attribute> by, List<Object> key) {
        return Keys.identity(
                by,
                IntStream.range(0, key.size())
                        .mapToObj(i ->
                                (key.get(i) instanceof String text && !by.get(i).is(Role.TENANT))
                                        ? text.stripTrailing().toUpperCase(Locale.ROOT)
                                        : key.get(i))
                        .toList());
    }
}
