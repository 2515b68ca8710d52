package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.Constraints;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Orders rows that go together so that each goes before those that it refers to, and finds where to break circles. */
final class DeleteOrder {

    /** A reference from one of the rows to another. */
    static final class Edge {
        final RowWrite from;
        final Relation relation;
        private final RowWrite to;
        private boolean open = true;

        private Edge(RowWrite from, Relation relation, RowWrite to) {
            this.from = from;
            this.relation = relation;
            this.to = to;
        }

        /** The columns that, as NULL, let go of the target. */
        List<MappedColumn> nullable() {
            return from.table.mapping().columns(relation.own()).stream()
                    .filter(column -> column.info().nullable())
                    .toList();
        }

        private boolean blocks() {
            return from.table.mapping().foreignKeysOf(relation).stream().anyMatch(Constraints.Reference::blocksDelete);
        }

        /** Whether the row goes because its target does. */
        private boolean isCascade() {
            return from != to
                    && to.type.relations().stream()
                            .anyMatch(down -> down.cascadesDelete() && down.inverse() == relation);
        }
    }

    /** What to give up first where rows wait for each other. The last two rely on deferred constraints. */
    private static final List<Predicate<Edge>> WEAKEST_FIRST = List.of(
            edge -> !edge.isCascade() && !edge.blocks(),
            edge -> !edge.isCascade() && !edge.nullable().isEmpty(),
            edge -> !edge.blocks() || !edge.nullable().isEmpty(),
            edge -> !edge.isCascade(),
            edge -> true);

    /** The rows in an order in which they can go, once the cuts are made. */
    final List<RowWrite> writes = new ArrayList<>();

    /** References that must become NULL first. */
    final List<Edge> cuts = new ArrayList<>();

    private final List<Edge> edges = new ArrayList<>();
    private final Map<RowWrite, List<Edge>> outgoing = new HashMap<>();
    private final Map<RowWrite, Integer> referrers = new HashMap<>();

    /** Rows keep their order where nothing speaks against it. The function gives a row's present values. */
    DeleteOrder(List<RowWrite> all, Function<RowWrite, @Nullable Object[]> values) {
        findEdges(all, values);
        Map<RowWrite, Integer> position = new HashMap<>();
        all.forEach(write -> position.put(write, position.size()));
        Queue<RowWrite> free = new PriorityQueue<>(Comparator.comparing(position::get));
        all.stream().filter(write -> !referrers.containsKey(write)).forEach(free::add);
        for (Iterator<Predicate<Edge>> weakest = WEAKEST_FIRST.iterator(); writes.size() < all.size(); ) {
            if (free.isEmpty()) {
                edges.stream().filter(edge -> edge.open).filter(weakest.next()).forEach(edge -> cut(edge, free));
            } else {
                RowWrite next = free.poll();
                writes.add(next);
                outgoing.getOrDefault(next, List.of()).forEach(edge -> close(edge, free));
            }
        }
    }

    private void findEdges(List<RowWrite> all, Function<RowWrite, @Nullable Object[]> values) {
        Map<Relation, Map<@Nullable Object, List<RowWrite>>> targets = new HashMap<>();
        for (RowWrite write : all) {
            for (Relation relation : write.type.relations()) {
                Object key = relation.kind() == Relation.Kind.TO_ONE
                        ? Keys.identity(relation.own(), values.apply(write))
                        : null;
                List<RowWrite> referred = key == null
                        ? List.of()
                        : targets.computeIfAbsent(relation, unused -> byKey(all, relation, values))
                                .getOrDefault(key, List.of());
                for (RowWrite target : referred) {
                    if (target != write || write.table.database().dialect().checksReferencesRowByRow()) {
                        Edge edge = new Edge(write, relation, target);
                        edges.add(edge);
                        outgoing.computeIfAbsent(write, unused -> new ArrayList<>(1))
                                .add(edge);
                        referrers.merge(target, 1, Integer::sum);
                    }
                }
            }
        }
    }

    private static Map<@Nullable Object, List<RowWrite>> byKey(
            List<RowWrite> all, Relation relation, Function<RowWrite, @Nullable Object[]> values) {
        Map<@Nullable Object, List<RowWrite>> index = new HashMap<>();
        for (RowWrite write : all) {
            if (relation.targetClass().isInstance(write.model)) {
                index.computeIfAbsent(
                                Keys.identity(relation.theirs(), values.apply(write)), unused -> new ArrayList<>(1))
                        .add(write);
            }
        }
        return index;
    }

    private void cut(Edge edge, Queue<RowWrite> free) {
        if (edge.blocks() && !edge.nullable().isEmpty()) {
            cuts.add(edge);
        }
        close(edge, free);
    }

    private void close(Edge edge, Queue<RowWrite> free) {
        if (edge.open) {
            edge.open = false;
            if (requireNonNull(referrers.merge(edge.to, -1, Integer::sum)) == 0) {
                free.add(edge.to);
            }
        }
    }
}
