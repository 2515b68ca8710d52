package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Puts each table's updates into the order of their keys, so that two saves of the same rows cannot deadlock. */
final class LockOrder {

    private static final Pattern SUBQUERY = Pattern.compile("(?i)\\bselect\\b");

    private record Keyed(RowWrite write, List<Object> key) {}

    private LockOrder() {}

    /** Inserts keep their places, and so do the updates of a table in which one row may have to make room for another. */
    static List<RowWrite> of(List<RowWrite> writes) {
        if (writes.size() == 1) {
            return writes;
        }
        Map<ModelTable, List<Integer>> places = new LinkedHashMap<>(0);
        for (int i = 0; i < writes.size(); i++) {
            if (!writes.get(i).insert) {
                places.computeIfAbsent(writes.get(i).table, unused -> new ArrayList<>())
                        .add(i);
            }
        }
        List<RowWrite> ordered = places.isEmpty() ? writes : new ArrayList<>(writes);
        places.forEach((table, own) -> {
            List<RowWrite> updates = own.stream().map(writes::get).toList();
            // An engine that locks the whole database has no order of rows to keep.
            List<RowWrite> sorted = table.database().dialect().locksToWrite() ? updates : byKey(updates);
            if (!Lists.sameInstances(sorted, updates) && !mayDependOnOrder(table, updates)) {
                IntStream.range(0, own.size()).forEach(i -> ordered.set(own.get(i), sorted.get(i)));
            }
        });
        return ordered;
    }

    private static List<RowWrite> byKey(List<RowWrite> updates) {
        return updates.stream()
                .map(write -> new Keyed(write, write.storedKey()))
                .sorted((left, right) -> compare(left.key(), right.key()))
                .map(Keyed::write)
                .toList();
    }

    private static boolean mayDependOnOrder(ModelTable table, List<RowWrite> updates) {
        Set<Attribute> changed = new HashSet<>();
        for (RowWrite write : updates) {
            for (Attribute attribute : write.saved()) {
                Expression expression = write.state.expression(attribute);
                if (expression != null && SUBQUERY.matcher(expression.sql()).find()) {
                    return true;
                }
                changed.add(attribute);
            }
        }
        return changed.stream()
                .anyMatch(attribute ->
                        table.mapping().facts().isContested(table.mapping().column(attribute)));
    }

    /** Any order will do, as long as it is the same in every process. */
    @SuppressWarnings("unchecked") // both are of one class
    static int compare(List<Object> left, List<Object> right) {
        for (int i = 0; i < left.size(); i++) {
            Object first = left.get(i);
            Object second = right.get(i);
            int order = first instanceof byte[] bytes && second instanceof byte[] others
                    ? Arrays.compareUnsigned(bytes, others)
                    : first instanceof Comparable<?> && first.getClass() == second.getClass()
                            ? ((Comparable<Object>) first).compareTo(second)
                            : first.toString().compareTo(second.toString());
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }
}
