package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.Fragment;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Confines a statement to the rows that have any of many keys. */
public final class KeyCondition {

    static final int FEWEST_IN_A_TABLE = 32;

    private KeyCondition() {}

    public static Expr matching(TableMapping mapping, List<Attribute> by, List<List<Object>> keys) {
        if (by.size() > 1) {
            return Expr.any(keys.stream().map(key -> mapping.matching(by, key)).toList());
        }
        return among(mapping.column(by.get(0)), mapping.qualifier(), keys);
    }

    public static Expr among(MappedColumn column, String qualifier, List<List<Object>> keys) {
        return column.isAmong(qualifier, firstParts(keys));
    }

    /** Adds {@link #matching} to a finished statement, or the same as a table of keys where that is faster. */
    static void add(Select select, ModelTable table, List<Attribute> by, List<List<Object>> keys) {
        if (by.size() > 1 || !table.mapping().column(by.get(0)).isExact()) {
            select.where = Expr.and(matching(table.mapping(), by, keys), select.where);
            return;
        }
        MappedColumn column = table.mapping().column(by.get(0));
        List<Object> values = column.encoded(column.withUnpadded(firstParts(keys)));
        Fragment keyTable = values.size() >= FEWEST_IN_A_TABLE && select.joins.isEmpty() && select.lock.isEmpty()
                ? keyTable(table, column, values)
                : null;
        if (keyTable == null) {
            select.where = Expr.and(Expr.in(column.qualified(), values), select.where);
        } else {
            select.keyTable = new Fragment(keyTable.sql() + " orm_keys(orm_key)", keyTable.values());
            select.where =
                    Expr.and(new Expr.Binary(column.qualified(), "=", new Expr.Text("orm_keys.orm_key")), select.where);
        }
    }

    /**
     * Null where a table of keys would do harm: a repeated value would double its rows, and without an index the table
     * would be scanned for each key.
     */
    private static @Nullable Fragment keyTable(ModelTable table, MappedColumn column, List<Object> values) {
        return table.database()
                .dialect()
                .keyTable(values)
                .filter(unused ->
                        table.mapping().facts().isIndexed(column) && new HashSet<>(values).size() == values.size())
                .orElse(null);
    }

    private static List<Object> firstParts(List<List<Object>> keys) {
        List<Object> values = new ArrayList<>(keys.size());
        keys.forEach(key -> values.add(key.get(0)));
        return values;
    }
}
