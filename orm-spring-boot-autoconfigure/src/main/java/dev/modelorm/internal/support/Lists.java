package dev.modelorm.internal.support;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Copies, cuts and searches lists. On the short lists of one query, a stream would cost more than the work. */
public final class Lists {

    private Lists() {}

    public static <E> List<E> plus(List<E> list, E more) {
        List<E> longer = new ArrayList<>(list.size() + 1);
        if (!list.isEmpty()) {
            longer.addAll(list);
        }
        longer.add(more);
        return longer;
    }

    public static <E> List<E> concat(List<? extends E> list, Collection<? extends E> more) {
        List<E> joined = new ArrayList<>(list.size() + more.size());
        joined.addAll(list);
        joined.addAll(more);
        return joined;
    }

    /** Cuts the list into views of at most {@code size} elements. */
    public static <E> List<List<E>> chunks(List<E> list, int size) {
        if (list.size() <= size) {
            return list.isEmpty() ? List.of() : List.of(list);
        }
        List<List<E>> chunks = new ArrayList<>();
        for (int from = 0; from < list.size(); from += size) {
            chunks.add(list.subList(from, Math.min(list.size(), from + size)));
        }
        return chunks;
    }

    /** A set that never calls its elements' {@code equals} or {@code hashCode}. */
    public static <E> Set<E> identitySet(Collection<? extends E> elements) {
        Set<E> set = Collections.newSetFromMap(new IdentityHashMap<>(Math.max(2, elements.size())));
        set.addAll(elements);
        return set;
    }

    /** Each instance once, in order. */
    public static <E> List<E> distinctInstances(Collection<? extends E> elements) {
        if (elements.size() < 2) {
            return new ArrayList<>(elements);
        }
        Set<E> seen = Collections.newSetFromMap(new IdentityHashMap<>(Math.max(2, elements.size())));
        List<E> distinct = new ArrayList<>(elements.size());
        for (E element : elements) {
            if (seen.add(element)) {
                distinct.add(element);
            }
        }
        return distinct;
    }

    public static boolean sameInstances(Collection<?> left, Collection<?> right) {
        if (left.size() != right.size()) {
            return false;
        }
        if (left instanceof ArrayList<?> first && right instanceof ArrayList<?> second) {
            int same = 0;
            while (same < first.size() && first.get(same) == second.get(same)) {
                same++;
            }
            return same == first.size();
        }
        Iterator<?> others = left.isEmpty() ? Collections.emptyIterator() : right.iterator();
        return left.isEmpty() || left.stream().allMatch(element -> element == others.next());
    }

    /** Maps each element. The result may be unmodifiable. */
    public static <E, R> List<R> map(List<E> list, Function<? super E, ? extends R> mapper) {
        if (list.size() < 2) {
            return list.isEmpty() ? List.of() : List.of(mapper.apply(list.get(0)));
        }
        List<R> mapped = new ArrayList<>(list.size());
        for (E element : list) {
            mapped.add(mapper.apply(element));
        }
        return mapped;
    }

    public static <E> List<E> filter(List<E> list, Predicate<? super E> wanted) {
        List<E> kept = new ArrayList<>(list.size());
        for (E element : list) {
            if (wanted.test(element)) {
                kept.add(element);
            }
        }
        return kept;
    }

    public static <E> boolean any(List<E> list, Predicate<? super E> wanted) {
        for (E element : list) {
            if (wanted.test(element)) {
                return true;
            }
        }
        return false;
    }
}
