package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Puts the writes of one save into rounds, so that each comes after those that give its targets their keys. */
final class SaveOrder {

    private SaveOrder() {}

    static List<List<RowWrite>> rounds(List<RowWrite> writes) {
        if (writes.size() == 1) {
            return List.of(writes);
        }
        IdentityHashMap<Model, List<RowWrite>> waitingFor = new IdentityHashMap<>(0);
        IdentityHashMap<RowWrite, Integer> open = new IdentityHashMap<>(0);
        Supplier<Map<Model, RowWrite>> updates = Memo.of(() -> updatesByModel(writes));
        for (RowWrite write : writes) {
            for (Relation relation : write.type.relations()) {
                if (relation.kind() == Relation.Kind.TO_ONE
                        && (write.mustWait(relation.own().get(0)) || awaitsChangedKey(write, relation, updates))
                        && Lists.any(relation.own(), write::saves)) {
                    waitingFor
                            .computeIfAbsent(Refs.assigned(relation.ref(write.model)), unused -> new ArrayList<>())
                            .add(write);
                    open.merge(write, 1, Integer::sum);
                }
            }
        }
        if (open.isEmpty()) {
            return List.of(writes);
        }
        IdentityHashMap<RowWrite, Integer> position = new IdentityHashMap<>(writes.size());
        writes.forEach(write -> position.put(write, position.size()));
        List<List<RowWrite>> rounds = new ArrayList<>();
        List<RowWrite> round =
                writes.stream().filter(write -> !open.containsKey(write)).toList();
        while (!round.isEmpty() || !open.isEmpty()) {
            if (round.isEmpty()) {
                round = circleBreakers(writes, open.keySet(), waitingFor.keySet());
                round.forEach(open::remove);
            }
            rounds.add(round);
            List<RowWrite> next = new ArrayList<>();
            for (RowWrite done : round) {
                for (RowWrite waiting : waitingFor.getOrDefault(done.model, List.of())) {
                    if (open.containsKey(waiting)
                            && open.compute(waiting, (unused, left) -> left == 1 ? null : left - 1) == null) {
                        next.add(waiting);
                    }
                }
            }
            next.sort(Comparator.comparing(position::get));
            round = next;
        }
        return rounds;
    }

    private static Map<Model, RowWrite> updatesByModel(List<RowWrite> writes) {
        IdentityHashMap<Model, RowWrite> updates = new IdentityHashMap<>(0);
        writes.stream().filter(write -> !write.insert).forEach(write -> updates.put(write.model, write));
        return updates;
    }

    /** Whether the same save changes what the reference points at. A reference gives its target's stored key. */
    private static boolean awaitsChangedKey(RowWrite write, Relation relation, Supplier<Map<Model, RowWrite>> updates) {
        Model target = Refs.assigned(relation.ref(write.model));
        RowWrite theirs = target == null ? null : updates.get().get(target);
        return theirs != null && theirs != write && Lists.any(relation.theirs(), theirs::saves);
    }

    /** New models that refer to each other: those that can be inserted without their references go first. */
    private static List<RowWrite> circleBreakers(List<RowWrite> writes, Set<RowWrite> open, Set<Model> awaited) {
        List<RowWrite> left = writes.stream().filter(open::contains).toList();
        List<RowWrite> nullable = left.stream()
                .filter(write -> awaited.contains(write.model)
                        && write.table.mapping().columns().stream()
                                .noneMatch(column -> write.mustWait(column.attribute())
                                        && !column.info().nullable()))
                .toList();
        return nullable.isEmpty() ? List.of(left.get(0)) : nullable;
    }
}
