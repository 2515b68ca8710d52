package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.criteria.TextPattern;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.query.parser.Part;
import org.springframework.util.CollectionUtils;

/** The conditions in a derived query's name, bound at each call. */
final class DerivedCriteria {

    private static final Set<Part.Type> NEGATIONS = Set.of(
            Part.Type.NEGATING_SIMPLE_PROPERTY,
            Part.Type.IS_NOT_NULL,
            Part.Type.NOT_IN,
            Part.Type.NOT_LIKE,
            Part.Type.NOT_CONTAINING);

    private final List<List<MethodName.Test>> tests;

    DerivedCriteria(List<List<MethodName.Test>> tests) {
        this.tests = tests;
    }

    Criterion bind(Iterator<Object> arguments) {
        List<Criterion> alternatives =
                Lists.map(tests, alternative -> SameChild.all(Lists.map(alternative, part -> term(part, arguments))));
        return alternatives.size() == 1
                ? alternatives.get(0)
                : alternatives.isEmpty() ? Criterion.all(List.of()) : Criterion.any(alternatives);
    }

    private static SameChild.Term term(MethodName.Test part, Iterator<Object> arguments) {
        List<Object> own = new ArrayList<>();
        while (own.size() < part.type().getNumberOfArguments()) {
            own.add(arguments.next());
        }
        boolean mayMatchNull = part.type() == Part.Type.IS_NULL
                || part.type() == Part.Type.IS_EMPTY
                || part.type() == Part.Type.IN
                || own.contains(null);
        return new SameChild.Term(
                part,
                mayMatchNull,
                path -> part.path().attributes().isEmpty()
                        ? membership(part, own.iterator())
                        : criterion(part, path, own.iterator()));
    }

    private static Criterion criterion(MethodName.Test part, String path, Iterator<Object> arguments) {
        boolean ignoresCase = part.ignoresCase();
        boolean negated = NEGATIONS.contains(part.type());
        ValueType type = part.path().attributes().get(0).type();
        // A converted value's snapshot is its stored text, which its toString may not be.
        Function<Object, String> spelling =
                value -> (type.javaType().isInstance(value) ? type.snapshot(value) : value).toString();
        Function<TextPattern, Criterion> match =
                pattern -> new Criterion.Match(path, ignoresCase ? pattern.ignoringCase() : pattern, negated);
        Function<@Nullable Object, Criterion> equal = value -> ignoresCase && value != null
                ? match.apply(TextPattern.exactly(spelling.apply(value)))
                : new Criterion.Comparison(path, negated ? Operator.NOT_EQUAL : Operator.EQUAL, value);
        Function<Collection<?>, Criterion> among = values -> {
            if (!ignoresCase) {
                return Criterion.in(path, values, negated);
            }
            List<Criterion> each = values.stream().map(equal).toList();
            return negated ? Criterion.all(each) : Criterion.any(each);
        };
        Function<Operator, Criterion.Comparison> comparison = operator -> {
            Object value = arguments.next();
            return new Criterion.Comparison(
                    path, operator, ignoresCase && value != null ? spelling.apply(value) : value);
        };
        Function<Operator, Criterion> bound = operator -> ignoresCase
                ? new Criterion.Folded(path, List.of(comparison.apply(operator)))
                : comparison.apply(operator);
        if (part.path().isCollection()
                && (part.type() == Part.Type.CONTAINING || part.type() == Part.Type.NOT_CONTAINING)) {
            Object member = requireArgument(path, arguments.next());
            Criterion holds = ignoresCase
                    ? new Criterion.Match(
                            path, TextPattern.exactly(spelling.apply(member)).ignoringCase(), false)
                    : new Criterion.Comparison(path, Operator.EQUAL, member);
            return negated ? Criterion.not(holds) : holds;
        }
        return switch (part.type()) {
            case SIMPLE_PROPERTY, NEGATING_SIMPLE_PROPERTY -> equal.apply(arguments.next());
            case IS_NULL, IS_NOT_NULL -> equal.apply(null);
            case IS_NOT_EMPTY -> Criterion.has(path, Criterion.all(List.of()));
            case IS_EMPTY -> Criterion.not(Criterion.has(path, Criterion.all(List.of())));
            case REGEX -> new Criterion.Regex(path, (ignoresCase ? "(?i)" : "") + text(path, arguments));
            case TRUE, FALSE -> new Criterion.Comparison(path, Operator.EQUAL, part.type() == Part.Type.TRUE);
            case LESS_THAN, BEFORE -> bound.apply(Operator.LESS);
            case LESS_THAN_EQUAL -> bound.apply(Operator.AT_MOST);
            case GREATER_THAN, AFTER -> bound.apply(Operator.GREATER);
            case GREATER_THAN_EQUAL -> bound.apply(Operator.AT_LEAST);
            case BETWEEN ->
                ignoresCase
                        ? new Criterion.Folded(
                                path, List.of(comparison.apply(Operator.AT_LEAST), comparison.apply(Operator.AT_MOST)))
                        : new Criterion.Between(path, arguments.next(), arguments.next(), false);
            case IN, NOT_IN -> among.apply(values(path, arguments.next()));
            case LIKE, NOT_LIKE -> match.apply(TextPattern.like(text(path, arguments)));
            case STARTING_WITH -> match.apply(TextPattern.startingWith(text(path, arguments)));
            case ENDING_WITH -> match.apply(TextPattern.endingWith(text(path, arguments)));
            case CONTAINING, NOT_CONTAINING -> match.apply(TextPattern.containing(text(path, arguments)));
            default -> throw new IllegalStateException(part.toString());
        };
    }

    /** A test of a relation that has no column in this table, by which models it holds. */
    private static Criterion membership(MethodName.Test part, Iterator<Object> arguments) {
        String path = part.path().text();
        ModelType target = Objects.requireNonNull(part.path().relation()).target();
        Criterion any = Criterion.has(path, Criterion.all(List.of()));
        Object argument = part.type().getNumberOfArguments() == 0 ? null : arguments.next();
        Supplier<Criterion> given = () -> KeyCriteria.anyOf(target, values(path, argument));
        return switch (part.type()) {
            case IS_EMPTY, IS_NULL -> Criterion.not(any);
            case IS_NOT_EMPTY, IS_NOT_NULL -> any;
            case SIMPLE_PROPERTY -> argument == null ? Criterion.not(any) : Criterion.has(path, given.get());
            case NEGATING_SIMPLE_PROPERTY -> argument == null ? any : Criterion.has(path, Criterion.not(given.get()));
            case IN, CONTAINING -> Criterion.has(path, given.get());
            case NOT_IN -> Criterion.has(path, Criterion.not(given.get()));
            case NOT_CONTAINING -> Criterion.not(Criterion.has(path, given.get()));
            default -> throw new IllegalStateException(part.toString());
        };
    }

    private static String text(String path, Iterator<Object> arguments) {
        return requireArgument(path, arguments.next()).toString();
    }

    static Collection<?> values(String path, @Nullable Object argument) {
        Object values = requireArgument(path, argument);
        return values instanceof Iterable<?> many && !(values instanceof Model)
                ? StreamSupport.stream(many.spliterator(), false).toList()
                : values.getClass().isArray() && !(values instanceof byte[])
                        ? CollectionUtils.arrayToList(values)
                        : List.of(values);
    }

    private static Object requireArgument(String path, @Nullable Object argument) {
        if (argument == null) {
            throw new InvalidValueException(
                    "The argument for '" + path + "' is null. Pass a value, or use a method without that condition.");
        }
        return argument;
    }
}
