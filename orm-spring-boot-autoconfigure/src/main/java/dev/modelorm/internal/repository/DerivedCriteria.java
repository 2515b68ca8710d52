package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.bridge.Operator;
import dev.modelorm.internal.bridge.TextPattern;
import dev.modelorm.internal.mapping.ModelType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.data.repository.query.parser.Part;
import org.springframework.data.repository.query.parser.PartTree;
import org.springframework.util.CollectionUtils;

/** The conditions in a derived query's name, checked at start-up and bound at each call. */
final class DerivedCriteria {

    private static final Set<Part.Type> UNSUPPORTED = Set.of(
            Part.Type.NEAR,
            Part.Type.WITHIN,
            Part.Type.REGEX,
            Part.Type.EXISTS,
            Part.Type.IS_EMPTY,
            Part.Type.IS_NOT_EMPTY);

    private final PartTree tree;

    DerivedCriteria(PartTree tree, ModelType type) {
        this.tree = tree;
        for (Part part : tree.getParts()) {
            type.attribute(part.getProperty().toDotPath());
            if (UNSUPPORTED.contains(part.getType())) {
                throw new InvalidQueryException("The keyword " + part.getType().getKeywords()
                        + " is not supported. Write a default method with query().");
            }
        }
    }

    int arguments() {
        return tree.getParts().stream().mapToInt(Part::getNumberOfArguments).sum();
    }

    Criterion bind(Iterator<Object> arguments) {
        List<Criterion> alternatives = new ArrayList<>();
        for (PartTree.OrPart alternative : tree) {
            List<Criterion> parts = new ArrayList<>();
            alternative.forEach(part -> parts.add(criterion(part, arguments)));
            alternatives.add(Criterion.all(parts));
        }
        return alternatives.isEmpty() ? Criterion.all(List.of()) : Criterion.any(alternatives);
    }

    private static Criterion criterion(Part part, Iterator<Object> arguments) {
        String path = part.getProperty().toDotPath();
        boolean folds = part.shouldIgnoreCase() != Part.IgnoreCaseType.NEVER
                && part.getProperty().getLeafProperty().getType() == String.class;
        Function<TextPattern, Criterion> match =
                pattern -> new Criterion.Match(path, folds ? pattern.ignoringCase() : pattern);
        Function<@Nullable Object, Criterion> equal = value -> folds && value != null
                ? match.apply(TextPattern.exactly(value.toString()))
                : new Criterion.Comparison(path, Operator.EQUAL, value);
        Function<Collection<?>, Criterion> among =
                values -> folds ? Criterion.any(values.stream().map(equal).toList()) : Criterion.in(path, values);
        return switch (part.getType()) {
            case SIMPLE_PROPERTY -> equal.apply(arguments.next());
            case NEGATING_SIMPLE_PROPERTY -> Criterion.not(equal.apply(arguments.next()));
            case IS_NULL -> equal.apply(null);
            case IS_NOT_NULL -> new Criterion.Comparison(path, Operator.NOT_EQUAL, null);
            case TRUE, FALSE -> new Criterion.Comparison(path, Operator.EQUAL, part.getType() == Part.Type.TRUE);
            case LESS_THAN, BEFORE -> new Criterion.Comparison(path, Operator.LESS, arguments.next());
            case LESS_THAN_EQUAL -> new Criterion.Comparison(path, Operator.AT_MOST, arguments.next());
            case GREATER_THAN, AFTER -> new Criterion.Comparison(path, Operator.GREATER, arguments.next());
            case GREATER_THAN_EQUAL -> new Criterion.Comparison(path, Operator.AT_LEAST, arguments.next());
            case BETWEEN -> Criterion.between(path, arguments.next(), arguments.next());
            case IN -> among.apply(values(path, arguments.next()));
            case NOT_IN -> Criterion.not(among.apply(values(path, arguments.next())));
            case LIKE -> match.apply(TextPattern.like(text(path, arguments)));
            case NOT_LIKE -> Criterion.not(match.apply(TextPattern.like(text(path, arguments))));
            case STARTING_WITH -> match.apply(TextPattern.startingWith(text(path, arguments)));
            case ENDING_WITH -> match.apply(TextPattern.endingWith(text(path, arguments)));
            case CONTAINING -> match.apply(TextPattern.containing(text(path, arguments)));
            case NOT_CONTAINING -> Criterion.not(match.apply(TextPattern.containing(text(path, arguments))));
            default -> throw new IllegalStateException(part.toString());
        };
    }

    private static String text(String path, Iterator<Object> arguments) {
        return present(path, arguments.next()).toString();
    }

    private static Collection<?> values(String path, @Nullable Object argument) {
        Object values = present(path, argument);
        return values instanceof Iterable<?> many
                ? StreamSupport.stream(many.spliterator(), false).toList()
                : values.getClass().isArray() ? CollectionUtils.arrayToList(values) : List.of(values);
    }

    private static Object present(String path, @Nullable Object argument) {
        if (argument == null) {
            throw new InvalidValueException(
                    "The argument for '" + path + "' is null. Pass a value, or use a method without that condition.");
        }
        return argument;
    }
}
