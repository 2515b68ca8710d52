package dev.modelorm.sequences;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** The manual's rules for values and orphans, in plain collections. It never calls the library. */
final class CrateReference {

    /** A fact as the instance showed it when the edit began, and as the program wants it. Null is its absence. */
    record Edit(Object before, Object after) {}

    private record Frame(Map<String, Object> rows, Deque<Runnable> undo, Set<Crate> touched) {}

    Map<String, Object> rows;

    final Map<Crate, Map<String, Edit>> edits = new LinkedHashMap<>();

    /** Instances with edits that a transaction made or saved, and that was rolled back. */
    final Set<Crate> failed = new HashSet<>();

    private final Deque<Frame> frames = new ArrayDeque<>();

    CrateReference(Map<String, Object> rows) {
        this.rows = rows;
    }

    Map<String, Edit> editsOf(Crate crate) {
        return edits.computeIfAbsent(crate, unused -> new TreeMap<>());
    }

    void edit(Crate crate, String name, Object before, Object after) {
        follow(crate, name, new Edit(before, after), editsOf(crate).get(name));
        frames.stream().limit(1).forEach(frame -> frame.touched.add(crate));
    }

    private void follow(Crate crate, String name, Edit later, Edit earlier) {
        Edit whole = earlier == null ? later : new Edit(earlier.before, later.after);
        editsOf(crate).compute(name, (unused, old) -> Objects.equals(whole.before, whole.after) ? null : whole);
    }

    /** A list that others have changed since it was read conflicts. */
    boolean hasStaleList(Crate crate) {
        Edit steps = editsOf(crate).get(crate.id + " steps");
        return steps != null && !steps.before.equals(rows.get(crate.id + " steps"));
    }

    void saved(Crate crate) {
        Map<String, Edit> written = new TreeMap<>(editsOf(crate));
        written.forEach((name, edit) -> put(name, edit.after));
        editsOf(crate).clear();
        failed.remove(crate);
        if (!frames.isEmpty()) {
            frames.getFirst().touched.add(crate);
            frames.getFirst()
                    .undo
                    .push(() -> written.forEach((name, edit) -> {
                        Edit later = editsOf(crate).get(name);
                        follow(crate, name, later == null ? edit : later, edit);
                    }));
        }
    }

    void put(String name, Object value) {
        rows.compute(name, (unused, old) -> value);
    }

    void begin() {
        frames.push(new Frame(new TreeMap<>(rows), new ArrayDeque<>(), new HashSet<>()));
    }

    void commit() {
        Frame inner = frames.pop();
        if (!frames.isEmpty()) {
            inner.undo.descendingIterator().forEachRemaining(frames.getFirst().undo::push);
            frames.getFirst().touched.addAll(inner.touched);
        }
    }

    void rollBack() {
        Frame frame = frames.pop();
        rows = frame.rows;
        frame.undo.forEach(Runnable::run);
        failed.addAll(frame.touched);
        failed.removeIf(crate -> editsOf(crate).isEmpty());
    }
}
