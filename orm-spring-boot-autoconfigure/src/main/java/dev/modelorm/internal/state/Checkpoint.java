package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The unsaved edits that a scope's models had when a transaction or savepoint began. Fields are not intercepted, so
 * finding edits means scanning every model. A large scope skips the scan, and then cannot tell whether an edit was made
 * before or after the checkpoint.
 */
public final class Checkpoint {

    /** An ordinary transaction skips the scan in a scope with more models than this. */
    private static final int MOST_SCANNED = 1000;

    /**
     * A transaction with retries always scans this many models. One scope pays for only a limited number of larger
     * scans.
     */
    private static final int MOST_SCANNED_FOR_RETRY = 10_000;

    private static final int MOST_LARGE_SCANS = 100;

    /** Comparing a JSON value or a byte array takes about this many times as long. */
    private static final int MUTABLE_WEIGHT = 10;

    private final Identities identities;
    private long begunAt;

    private Map<Model, UnsavedEdits> edits = Map.of();
    private boolean scanned;

    private Set<Model> failedBefore = Set.of();
    private Set<Model> newcomers = Set.of();
    private Set<Model> outsideMaps = Set.of();
    private Set<Model> foundClean = Set.of();
    private Set<Model> incomparable = Set.of();

    /** Null unless a retry may follow. */
    private @Nullable List<KeptObject> kept;

    private Checkpoint(Identities identities) {
        this.identities = identities;
    }

    /** A checkpoint that tells, after a rollback, the transaction's edits from earlier ones. */
    public static Checkpoint of(Identities identities) {
        Checkpoint checkpoint = new Checkpoint(identities);
        int weight = 0;
        for (int i = 0; i < identities.maps().size(); i++) {
            IdentityMap map = identities.maps().get(i);
            weight += map.size() * (map.table().type().hasMutableValues() ? MUTABLE_WEIGHT : 1);
        }
        if (weight > 0 && weight <= MOST_SCANNED) {
            checkpoint.scan();
        }
        return checkpoint;
    }

    /**
     * A checkpoint that can be restored before a retry. It tracks models that join or leave the scope until it is
     * closed.
     */
    public static Checkpoint forRetry(Identities identities) {
        Checkpoint checkpoint = new Checkpoint(identities);
        checkpoint.begunAt = identities.timeline.tick();
        checkpoint.kept = new ArrayList<>(0);
        checkpoint.failedBefore = Lists.identitySet(List.of());
        checkpoint.newcomers = Lists.identitySet(List.of());
        checkpoint.foundClean = Lists.identitySet(List.of());
        checkpoint.outsideMaps = Lists.identitySet(identities.setAside());
        if (identities.maps().stream().mapToInt(IdentityMap::size).sum() <= MOST_SCANNED_FOR_RETRY
                || identities.countLargeCheckpoint() <= MOST_LARGE_SCANS) {
            checkpoint.scan();
        }
        identities.watch(checkpoint);
        return checkpoint;
    }

    /**
     * Drops the edits made since the checkpoint, and forgets the models loaded since. Call it after the rollback.
     * Returns false, and changes nothing, if the scan was skipped and some edit may be older than the checkpoint.
     */
    public boolean restore() {
        if (!scanned && earlierModels().anyMatch(model -> UnsavedEdits.exist(model) && !foundClean.contains(model))) {
            return false;
        }
        identities.maps().forEach(map -> map.removeIf(newcomers::contains));
        earlierModels().forEach(this::restore);
        requireNonNull(kept).stream()
                .filter(object -> !incomparable.contains(object.model()))
                .forEach(KeptObject::putBack);
        return true;
    }

    public void close() {
        identities.unwatch(this);
    }

    boolean hadSameEdits(Model model) {
        UnsavedEdits earlier = edits.get(model);
        return earlier != null && earlier.areTheSameNow();
    }

    void joined(Model model) {
        if (!outsideMaps.contains(model)) {
            newcomers.add(model);
        }
    }

    void left(Model model) {
        if (!newcomers.contains(model)) {
            outsideMaps.add(model);
        }
    }

    /** A read returned a known model. If it has no edits now, any that it has later were made after the checkpoint. */
    void met(Model model) {
        if (!scanned
                && ModelState.of(model).lastStep() == null
                && !UnsavedEdits.exist(model)
                && foundClean.add(model)
                && kept != null
                && !newcomers.contains(model)) {
            KeptObject.addAll(model, kept);
        }
    }

    private Stream<Model> earlierModels() {
        return Stream.concat(
                        identities.maps().stream()
                                .flatMap(map -> map.models().stream())
                                .filter(model -> !outsideMaps.contains(model)),
                        outsideMaps.stream())
                .filter(model ->
                        !newcomers.contains(model) && (incomparable.isEmpty() || !incomparable.contains(model)));
    }

    private void restore(Model model) {
        ModelType type = ModelState.typeOf(model);
        UnsavedEdits earlier = edits.get(model);
        if (earlier != null) {
            earlier.restore();
        } else if (UnsavedEdits.exist(model)) {
            Changes.undo(model, type, type.attributes(), List.of());
            type.relations().forEach(relation -> RelationContents.rewind(model, relation));
            ValueContents.undo(model, type, type.collections());
        }
        for (int i = 0; i < type.relations().size(); i++) {
            RelationContents.dropUndone(model, type.relations().get(i), begunAt);
        }
        ModelState state = ModelState.of(model);
        state.failed = failedBefore.contains(model) || (state.failed && !scanned && !foundClean.contains(model));
    }

    /**
     * Records the edits of every model in the identity maps, and of outside models that saving one of them would write.
     */
    private void scan() {
        scanned = true;
        Deque<Model> open = new ArrayDeque<>(outsideMaps);
        Consumer<Model> scan = model -> {
            scan(model);
            findOutsiders(model, open);
        };
        for (IdentityMap map : identities.maps()) {
            map.models().forEach(scan);
        }
        while (!open.isEmpty()) {
            scan.accept(open.poll());
        }
    }

    private void findOutsiders(Model model, Deque<Model> open) {
        List<Relation> relations = ModelState.typeOf(model).relations();
        for (int i = 0; i < relations.size(); i++) {
            List<Model> children = RelationContents.savedWith(model, relations.get(i));
            for (int j = 0; j < children.size(); j++) {
                if (!identities.holds(children.get(j))) {
                    outsideMaps = outsideMaps.isEmpty() ? Lists.identitySet(List.of()) : outsideMaps;
                    if (outsideMaps.add(children.get(j))) {
                        open.add(children.get(j));
                    }
                }
            }
        }
    }

    private void scan(Model model) {
        if (kept != null) {
            KeptObject.addAll(model, kept);
        }
        if (ModelState.of(model).failed) {
            failedBefore = failedBefore.isEmpty() ? Lists.identitySet(List.of()) : failedBefore;
            failedBefore.add(model);
        }
        // A failed model with no edits of its own holds children that have some.
        if (ModelState.of(model).failed || UnsavedEdits.exist(model)) {
            try {
                edits = edits.isEmpty() ? new IdentityHashMap<>() : edits;
                edits.put(model, new UnsavedEdits(model));
            } catch (RuntimeException unfit) {
                // The model holds a value that fits no column. Saving it will report that; a transaction that does not
                // save it must not fail, and leaves its edits alone.
                incomparable = incomparable.isEmpty() ? Lists.identitySet(List.of()) : incomparable;
                incomparable.add(model);
            }
        }
    }
}
