package dev.modelorm.sequences;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One thing that a program does. The numbers pick its models, and the last one what is found afterwards. */
record Step(Kind kind, int first, int second, int probe) {

    enum Kind {
        QUERY(2),
        EDIT(4),
        EDIT_AND_SAVE(3),
        EDIT_THROUGH_TEAM(2),
        MOVE_BY_REFERENCE(2),
        ADD_PLAYER(3),
        ADD_NEW_PLAYER(1),
        REMOVE_PLAYER(3),
        TOGGLE_LINK(3),
        SORT(1),
        INSERT(1),
        SAVE_FOUND(5),
        SAVE_HELD(5),
        DELETE(1),
        FORCE_DELETE(1),
        BULK_WRITE(2),
        OTHER_CONNECTION(2),
        BEGIN(4),
        SAVEPOINT(2),
        REQUIRES_NEW(2),
        COMMIT(3),
        ROLLBACK(4),
        RETRY(1),
        LOCK(1),
        CLEAR(1);

        private final int weight;

        Kind(int weight) {
            this.weight = weight;
        }
    }

    private static final List<Kind> WEIGHTED = Stream.of(Kind.values())
            .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
            .toList();

    static List<Step> sequence(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> new Step(
                        WEIGHTED.get(random.nextInt(WEIGHTED.size())),
                        random.nextInt(120),
                        random.nextInt(120),
                        random.nextInt(120)))
                .limit(random.nextInt(10, 45))
                .toList();
    }

    /** Drops steps for as long as the rest still fails. A step that makes no sense where it stands does nothing. */
    static List<Step> shrink(List<Step> failing, Predicate<List<Step>> fails) {
        List<Step> shortest = failing;
        for (int i = shortest.size() - 1; i >= 0; i--) {
            List<Step> shorter = new ArrayList<>(shortest);
            shorter.remove(i);
            shortest = fails.test(shorter) ? shorter : shortest;
        }
        return shortest.size() < failing.size() ? shrink(shortest, fails) : shortest;
    }
}
