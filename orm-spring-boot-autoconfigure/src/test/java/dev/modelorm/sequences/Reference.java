package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** The manual's rules for scopes and transactions, in plain collections. It never calls the library. */
final class Reference {

    /** A transaction or a savepoint. */
    private static final class Frame {
        final Rows before;
        final boolean savepoint;
        final Map<String, Model> outerInstances;
        final Deque<Runnable> undo = new ArrayDeque<>();
        /** What each instance's edits were before the first change here; null if they were written. */
        final Map<Edits, String> touched = new HashMap<>();

        final Set<Rows.Area> locked = new HashSet<>();

        Frame(Rows before, boolean savepoint, Map<String, Model> outerInstances) {
            this.before = before;
            this.savepoint = savepoint;
            this.outerInstances = outerInstances;
        }
    }

    Rows rows = new Rows();

    /** Whether another connection has written, which the scope need not know before it reads all again. */
    boolean unseenWrites;

    /** Every instance that the program has edited, in order. These models have no equals of their own. */
    final Map<Model, Edits> edits = new LinkedHashMap<>();

    private final Deque<Frame> frames = new ArrayDeque<>();
    private Map<String, Model> instances = new HashMap<>();

    Edits of(Model model) {
        return edits.getOrDefault(model, new Edits());
    }

    Edits editing(Model model) {
        Edits own = edits.computeIfAbsent(model, unused -> new Edits());
        frames.stream()
                .limit(1)
                .filter(frame -> !frame.touched.containsKey(own))
                .forEach(frame -> frame.touched.put(own, own.toString()));
        return own;
    }

    /** Whatever edits the instance has share the fate of a write of it. */
    Edits writing(Model model) {
        Edits own = editing(model);
        frames.stream().limit(1).forEach(frame -> frame.touched.put(own, null));
        return own;
    }

    /** The instance's edits are in the rows now, until a rollback. */
    void saved(Model model) {
        edits.values().forEach(holder -> holder.through.remove(model));
        Runnable undo = writing(model).saved();
        frames.stream().limit(1).forEach(frame -> frame.undo.push(undo));
    }

    /** One row is one instance, which carries no failed edit, and is no suspended transaction's. */
    void assertIsTheInstance(Model model) {
        Edits own = of(model);
        assertThat(own.failed && own.exist())
                .as("%s carries failed edits", nameOf(model))
                .isFalse();
        assertThat(instances.computeIfAbsent(nameOf(model), unused -> model))
                .as(nameOf(model))
                .isSameAs(model);
        assertThat(isSuspended(model))
                .as("%s is a suspended transaction's", nameOf(model))
                .isFalse();
    }

    boolean isSuspended(Model model) {
        return frames.stream()
                .anyMatch(frame -> frame.outerInstances != null && frame.outerInstances.containsValue(model));
    }

    boolean isInSeparateTransaction() {
        return frames.stream().anyMatch(frame -> frame.outerInstances != null);
    }

    /** Finds may give other instances for these from now on. */
    void forget(Predicate<Model> replaced) {
        instances.values().removeIf(replaced);
    }

    /** Whether the current transaction can write the area without waiting for a suspended one. If so, it holds it. */
    boolean lock(Rows.Area area) {
        Frame own =
                frames.stream().filter(frame -> !frame.savepoint).findFirst().orElse(null);
        if (frames.stream().anyMatch(frame -> frame != own && frame.locked.contains(area))) {
            return false;
        }
        if (own != null) {
            own.locked.add(area);
        }
        return true;
    }

    boolean isLocked(Rows.Area area) {
        return frames.stream().anyMatch(frame -> frame.locked.contains(area));
    }

    void committedElsewhere(Consumer<Rows> write) {
        write.accept(rows);
        frames.forEach(frame -> write.accept(frame.before));
        unseenWrites = true;
    }

    void savepoint() {
        frames.push(new Frame(rows.copy(), true, null));
    }

    void begin() {
        boolean suspends = !frames.isEmpty();
        Rows committed = suspends ? frames.getLast().before : rows;
        frames.push(new Frame(rows, false, suspends ? instances : null));
        rows = committed.copy();
        instances = suspends ? new HashMap<>() : instances;
        unseenWrites = false;
    }

    void commit() {
        Frame frame = frames.pop();
        if (frame.savepoint) {
            frame.undo.descendingIterator().forEachRemaining(frames.getFirst().undo::push);
            Map<Edits, String> outer = frames.getFirst().touched;
            frame.touched.forEach(
                    (own, before) -> outer.put(own, before == null ? null : outer.getOrDefault(own, before)));
            return;
        }
        for (Rows.Area area : frame.locked) {
            frame.before.take(area, rows);
            frames.forEach(outer -> outer.before.take(area, rows));
        }
        leave(frame);
    }

    void rollBack() {
        Frame frame = frames.pop();
        edits.values().forEach(own -> own.through.clear());
        frame.undo.forEach(Runnable::run);
        frame.touched.forEach(
                (own, before) -> own.failed |= own.exist() && !own.toString().equals(before));
        if (frame.touched.keySet().stream().anyMatch(Edits::exist)) {
            // A model that holds a failed one is passed over with it.
            forget(model -> of(model).failed || model instanceof Club.Team || model instanceof Club.Label);
        }
        forget(model -> of(model).fresh);
        unseenWrites = false;
        leave(frame);
    }

    private void leave(Frame frame) {
        rows = frame.before;
        if (frame.outerInstances != null) {
            instances = frame.outerInstances;
            unseenWrites = false;
        }
    }

    static String nameOf(Model model) {
        return model.getClass().getSimpleName() + " " + Club.idOf(model);
    }
}
