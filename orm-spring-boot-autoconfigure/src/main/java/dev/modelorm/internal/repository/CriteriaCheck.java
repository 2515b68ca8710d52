package dev.modelorm.internal.repository;

import static dev.modelorm.internal.repository.RepositoryMethod.refuse;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.read.Samples;
import dev.modelorm.internal.repository.RepositoryMethod.Argument;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.ArrayType;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.data.repository.query.parser.Part;

/** Refuses at start-up the conditions in a name that no call could run. */
final class CriteriaCheck {

    private static final Set<Part.Type> UNSUPPORTED = Set.of(Part.Type.NEAR, Part.Type.WITHIN, Part.Type.EXISTS);
    private static final Set<Part.Type> LISTS = Set.of(Part.Type.IN, Part.Type.NOT_IN);
    private static final Set<Part.Type> EQUALITY = Set.of(
            Part.Type.SIMPLE_PROPERTY,
            Part.Type.NEGATING_SIMPLE_PROPERTY,
            Part.Type.IS_NULL,
            Part.Type.IS_NOT_NULL,
            Part.Type.IN,
            Part.Type.NOT_IN);
    private static final Set<Part.Type> CONTAINMENT = Set.of(Part.Type.CONTAINING, Part.Type.NOT_CONTAINING);
    private static final Set<Part.Type> SEARCHES = Set.of(
            Part.Type.LIKE,
            Part.Type.NOT_LIKE,
            Part.Type.STARTING_WITH,
            Part.Type.ENDING_WITH,
            Part.Type.CONTAINING,
            Part.Type.NOT_CONTAINING,
            Part.Type.REGEX);

    private CriteriaCheck() {}

    static void check(MethodName name, RepositoryMethod method) {
        List<MethodName.Test> tests =
                name.alternatives().stream().flatMap(List::stream).toList();
        tests.forEach(test -> checkKeyword(test, method.context));
        int needed = tests.stream()
                .mapToInt(test -> test.type().getNumberOfArguments())
                .sum();
        refuse(
                needed != method.arguments.size(),
                method.name() + " needs " + needed + " arguments for its conditions, but has " + method.arguments.size()
                        + ".");
        Iterator<Argument> arguments = method.arguments.iterator();
        for (MethodName.Test test : tests) {
            for (int i = 0; i < test.type().getNumberOfArguments(); i++) {
                checkArgument(test, arguments.next());
            }
        }
    }

    static void requireOneDatabase(List<Relation> relations, RepositoryContext context) {
        relations.forEach(relation -> refuse(
                !context.projector().canJoin(relation),
                relation + " leads to another database, which one statement cannot reach. Query " + relation.target()
                        + " on its own, and pass its keys."));
    }

    private static void checkKeyword(MethodName.Test test, RepositoryContext context) {
        PropertyPath path = test.path();
        Part.Type kind = test.type();
        Relation relation = path.relation();
        String wrong = "The keyword " + kind.getKeywords() + " does not apply to " + Names.quoted(path.text());
        refuse(
                UNSUPPORTED.contains(kind),
                "The keyword " + kind.getKeywords()
                        + " is not supported. Use @Where, or write a default method with query().");
        boolean emptiness = kind == Part.Type.IS_EMPTY || kind == Part.Type.IS_NOT_EMPTY;
        requireOneDatabase(emptiness || path.attributes().isEmpty() ? path.relations() : path.hops(), context);
        if (emptiness) {
            refuse(relation == null && !path.isCollection(), wrong + ", which is no relation. Use IsNull, or @Where.");
        } else if (path.embedding() != null) {
            refuse(
                    !EQUALITY.contains(kind) && !(path.isCollection() && CONTAINMENT.contains(kind)),
                    wrong + ", which is an embedded value. Name one of its parts.");
        } else if (relation != null && path.attributes().size() != 1) {
            refuse(
                    !EQUALITY.contains(kind) && !(relation.isToMany() && CONTAINMENT.contains(kind)),
                    wrong + ", which is a relation. Name one of its properties.");
        } else {
            ValueType type = path.attributes().get(0).type();
            refuse(
                    SEARCHES.contains(kind)
                            && (Collection.class.isAssignableFrom(type.javaType()) || type instanceof ArrayType),
                    wrong + ", which is a list in one column. Use @Where with the engine's own operator.");
            refuse(
                    (kind == Part.Type.TRUE || kind == Part.Type.FALSE)
                            && Samples.neverFit(Boolean.class, type, type::accept),
                    wrong + ", which is no boolean.");
        }
    }

    private static void checkArgument(MethodName.Test test, Argument argument) {
        PropertyPath path = test.path();
        Relation relation = path.relation();
        ValueType type =
                path.attributes().size() == 1 ? path.attributes().get(0).type() : null;
        Class<?> element = argument.element();
        boolean holdsMany = type != null
                && (Iterable.class.isAssignableFrom(type.javaType())
                        || type.javaType().isArray()
                        || type.javaType() == Object.class);
        refuse(
                element != null && !LISTS.contains(test.type()) && !holdsMany,
                "The argument for " + Names.quoted(path.text())
                        + " holds several values. End the condition with In, or pass one.");
        Class<?> given = element != null && LISTS.contains(test.type())
                ? element
                : argument.type().toClass();
        String wrong = "A " + given.getSimpleName() + " cannot be compared with " + Names.quoted(path.text())
                + ". Change the parameter's type, or the name.";
        Embedding embedding = path.embedding();
        if (embedding != null) {
            refuse(!given.isAssignableFrom(embedding.type()), wrong);
            return;
        }
        if (Model.class.isAssignableFrom(given) || given == Ref.class) {
            refuse(
                    relation == null
                            || (SEARCHES.contains(test.type()) && !relation.isToMany())
                            || !(given == Ref.class
                                    || given.isAssignableFrom(relation.targetClass())
                                    || relation.targetClass().isAssignableFrom(given)),
                    wrong);
            return;
        }
        List<Attribute> key = type != null
                ? path.attributes()
                : Objects.requireNonNull(relation).target().key();
        if (key.size() != 1) {
            refuse(!given.isAssignableFrom(Key.class), wrong);
        } else if (type == null || !(SEARCHES.contains(test.type()) || test.ignoresCase())) {
            ValueType compared = key.get(0).type();
            refuse(Samples.neverFit(given, compared, compared::accept), wrong);
        }
    }
}
