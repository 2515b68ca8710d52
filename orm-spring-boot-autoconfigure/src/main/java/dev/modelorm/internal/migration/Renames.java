package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides which renames are still to do, from what exists alone.
 *
 * @param due in an order in which each new name is free
 * @param clashing those whose old and new name both exist, with nothing that wants the old one
 */
record Renames<N>(List<Wish<N>> due, List<Wish<N>> clashing) {

    /**
     * A table or column that a model wants.
     *
     * @param present what the database has under that name
     * @param former what it has under a former name
     */
    record Wish<N>(N name, @Nullable N present, @Nullable N former) {

        N from() {
            return requireNonNull(former);
        }
    }

    static <N> Wish<N> wish(List<N> names, List<N> formerNames, Function<N, Optional<N>> stored) {
        N present = names.stream()
                .flatMap(name -> stored.apply(name).stream())
                .findFirst()
                .orElse(null);
        return new Wish<>(
                names.get(0),
                present,
                formerNames.stream()
                        .flatMap(name -> stored.apply(name).stream())
                        .filter(name -> !name.equals(present))
                        .findFirst()
                        .orElse(null));
    }

    static <N> Renames<N> of(List<Wish<N>> wishes, String what) {
        Map<N, Wish<N>> byPresent = new HashMap<>();
        wishes.stream().filter(wish -> wish.present() != null).forEach(wish -> byPresent.put(wish.present(), wish));
        List<Wish<N>> asked =
                wishes.stream().filter(wish -> wish.former() != null).toList();
        Set<N> moved = new HashSet<>();
        List<Wish<N>> due =
                asked.stream().filter(wish -> wish.present() == null).collect(Collectors.toCollection(ArrayList::new));
        for (int i = 0; i < due.size(); i++) {
            N from = due.get(i).from();
            if (!moved.add(from)) {
                throw new InvalidModelException("Two " + what + " are @RenamedFrom '" + from
                        + "'. Only one can have its values; remove the other mark.");
            }
            Wish<N> successor = byPresent.get(from);
            if (successor != null && successor.former() != null) {
                due.add(successor);
            }
        }
        List<Wish<N>> blocked = asked.stream()
                .filter(wish -> wish.present() != null && !moved.contains(wish.present()))
                .toList();
        for (Wish<N> wish : blocked) {
            Wish<N> next = byPresent.get(wish.from());
            for (int hops = 0; next != null && next.former() != null && hops < blocked.size(); hops++) {
                if (next.equals(wish)) {
                    throw new InvalidModelException(
                            "The " + what + " '" + wish.present() + "' and '" + wish.former()
                                    + "' trade names by @RenamedFrom, and the database cannot show whether they have done so."
                                    + " Rename one to a third name, migrate, and go on from there; or if it is done, remove the marks.");
                }
                next = byPresent.get(next.from());
            }
        }
        return new Renames<>(
                due,
                blocked.stream()
                        .filter(wish -> !byPresent.containsKey(wish.from()) && !moved.contains(wish.from()))
                        .toList());
    }
}
