package dev.modelorm.sequences;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** One thing that a program does. The numbers pick its models, and the last one what is found afterwards. */
record Step<K>(K kind, int first, int second, int probe) {

    static <K> List<Step<K>> sequence(long seed, List<K> kinds) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> new Step<>(
                        kinds.get(random.nextInt(kinds.size())),
                        random.nextInt(120),
                        random.nextInt(120),
                        random.nextInt(120)))
                .limit(random.nextInt(10, 45))
                .toList();
    }

    /** Drops steps for as long as the rest still fails. A step that makes no sense where it stands does nothing. */
    static <K> List<Step<K>> shrink(List<Step<K>> failing, Predicate<List<Step<K>>> fails) {
        List<Step<K>> shortest = failing;
        for (int i = shortest.size() - 1; i >= 0; i--) {
            List<Step<K>> shorter = new ArrayList<>(shortest);
            shorter.remove(i);
            shortest = fails.test(shorter) ? shorter : shortest;
        }
        return shortest.size() < failing.size() ? shrink(shortest, fails) : shortest;
    }
}
