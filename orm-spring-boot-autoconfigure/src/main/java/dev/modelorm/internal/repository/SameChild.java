package dev.modelorm.internal.repository;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.springframework.data.repository.query.parser.Part;

/**
 * Joins conditions with AND so that those which go through one collection are about the same child, as they are with
 * the join that Spring Data's other stores make.
 */
final class SameChild {

    /** A test with its arguments. The criterion is made for a path, which may start at a child. */
    record Term(MethodName.Test test, boolean mayMatchNull, Function<String, Criterion> criterion) {}

    private SameChild() {}

    static Criterion all(List<Term> terms) {
        return all(terms, "");
    }

    /** {@code within} is the start that all paths share, with its last dot. */
    private static Criterion all(List<Term> terms, String within) {
        Map<Object, List<Term>> groups = new LinkedHashMap<>();
        for (Term term : terms) {
            Object group =
                    nextCollection(term, within).<Object>map(path -> path).orElseGet(Object::new);
            groups.computeIfAbsent(group, unused -> new ArrayList<>()).add(term);
        }
        List<Criterion> parts =
                groups.values().stream().map(group -> ofGroup(group, within)).toList();
        return parts.size() == 1 ? parts.get(0) : Criterion.all(parts);
    }

    private static Criterion ofGroup(List<Term> group, String within) {
        if (group.size() == 1 || asksForSeveralChildren(group)) {
            return apart(group, within);
        }
        String collection = nextCollection(group.get(0), within).orElseThrow();
        String path = collection.substring(within.length());
        Criterion together = Criterion.has(path, all(group, collection + "."));
        if (!group.stream().allMatch(Term::mayMatchNull)) {
            return together;
        }
        // A test for null may also match where there is no child.
        Criterion childless = Criterion.not(Criterion.has(path, Criterion.all(List.of())));
        return Criterion.any(List.of(together, Criterion.all(List.of(childless, apart(group, within)))));
    }

    private static Criterion apart(List<Term> terms, String within) {
        List<Criterion> parts = Lists.map(
                terms, term -> term.criterion().apply(term.test().path().text().substring(within.length())));
        return parts.size() == 1 ? parts.get(0) : Criterion.all(parts);
    }

    /** No one child has two values for a property. */
    private static boolean asksForSeveralChildren(List<Term> group) {
        List<String> compared = group.stream()
                .map(Term::test)
                .filter(test -> test.type() == Part.Type.SIMPLE_PROPERTY)
                .map(test -> test.path().text())
                .toList();
        return Set.copyOf(compared).size() < compared.size();
    }

    /** The next collection that the test's path goes through. A test of what a collection holds stands alone. */
    private static Optional<String> nextCollection(Term term, String within) {
        PropertyPath path = term.test().path();
        if (path.attributes().isEmpty() || path.isCollection()) {
            return Optional.empty();
        }
        StringJoiner walked = new StringJoiner(".");
        for (Relation hop : path.hops()) {
            if (walked.add(hop.name()).length() > within.length() && hop.isToMany()) {
                return Optional.of(walked.toString());
            }
        }
        return Optional.ofNullable(path.collection())
                .map(values -> walked.add(values.name()).toString())
                .filter(values -> values.length() > within.length());
    }
}
