package dev.modelorm.internal.repository;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.repository.ResultShape.Container;
import dev.modelorm.repository.Where;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.data.annotation.QueryAnnotation;
import org.springframework.data.repository.core.RepositoryInformation;

/** Refuses what a repository's interface has from another store, which would be passed over, and names what to use. */
final class InterfaceCheck {

    private static final Pattern OTHER_STORES = Pattern.compile(
            "org\\.springframework\\.data\\.(?!repository\\.|rest\\.)\\w+\\.(\\w+\\.)*repository\\..*|(jakarta\\.(data|persistence)|org\\.hibernate\\.annotations|org\\.apache\\.ibatis)\\..*");

    private static final String DECLARE =
            "Use @Where for a condition, @SqlQuery for a whole query or @SqlUpdate for a write. They take SQL, and are in dev.modelorm.repository.";
    private static final String BUILD =
            "Write a default method with query(), where when() adds an optional filter and Condition combines them; or extend QueryByExampleExecutor.";
    private static final Map<String, String> ANNOTATIONS = Map.of(
            "Modifying", "Write the statement in SQL, with @SqlUpdate.",
            "Lock", "Use @ForUpdate.",
            "EntityGraph", "Use @With, as in @With({\"artist\", \"tracks\"}).",
            "Procedure", "Use @SqlQuery or @SqlUpdate, with the engine's CALL.",
            "QueryHints",
                    "Remove it. A time limit is the database's query-timeout, and query() has cached() and onReplica().",
            "Meta", "Remove it.",
            "Temporal", "Remove it, and pass a java.time value.");
    private static final Map<String, String> INTERFACES = Map.of(
            "JpaSpecificationExecutor", BUILD,
            "QuerydslPredicateExecutor", BUILD,
            "ListQuerydslPredicateExecutor", BUILD,
            "JpaRepository", "Extend ModelRepository instead. It needs no flush, since save writes at once.",
            "RevisionRepository", "Record changes in a listener of the model's events.");

    private InterfaceCheck() {}

    static void check(RepositoryInformation information) {
        Class<?> repository = information.getRepositoryInterface();
        for (Method method : information.getQueryMethods()) {
            Class<?> owner = method.getDeclaringClass();
            String remedy = owner.getName().startsWith("org.springframework.data.")
                    ? INTERFACES.get(owner.getSimpleName())
                    : null;
            if (remedy != null) {
                throw new InvalidQueryException(repository.getSimpleName() + " extends " + owner.getSimpleName()
                        + ", which a repository of models does not support. " + remedy);
            }
        }
        for (Method method : repository.getMethods()) {
            if (!method.isBridge()) {
                String name = repository.getSimpleName() + "." + method.getName();
                check(name, method);
                if (isRedeclared(method, information) && !fitsItsNamesake(method, information)) {
                    throw new InvalidQueryException(
                            name + " is the method of that name which every repository has, and cannot return "
                                    + method.getGenericReturnType().getTypeName()
                                    + ". For another result, rename it as in findBriefById, findAllBy or removeById.");
                }
            }
        }
    }

    private static boolean isRedeclared(Method method, RepositoryInformation information) {
        return Modifier.isAbstract(method.getModifiers())
                && !method.getDeclaringClass().isAssignableFrom(SimpleModelRepository.class)
                && !information.isQueryMethod(method)
                && !information.isCustomMethod(method)
                && information.isBaseClassMethod(method);
    }

    /** Spring Data matches such a method by its name and parameters alone. */
    private static boolean fitsItsNamesake(Method method, RepositoryInformation information) {
        Method namesake = information.getTargetClassMethod(method);
        if (namesake.getName().equals("findBy") || namesake.getName().equals("query")) {
            return true;
        }
        ResultShape given = ResultShape.of(ResolvableType.forMethodReturnType(namesake));
        ResolvableType returned = ResolvableType.forMethodReturnType(method, information.getRepositoryInterface());
        if (namesake.getReturnType() == Optional.class
                && method.getReturnType() == Object.class
                && returned.toClass() != Object.class) {
            // Spring Data takes the Optional for an unbounded T, and does not unwrap it.
            return false;
        }
        ResultShape wanted = ResultShape.of(returned);
        if (wanted.container() == Container.NONE || given.container() == Container.NONE) {
            return wanted.container() == Container.NONE;
        }
        Class<?> own = given.isOne(Number.class)
                ? Long.class
                : given.isOne(Boolean.class) ? Boolean.class : information.getDomainType();
        Class<?> element = wanted.element().toClass();
        boolean holdsThem = switch (wanted.container()) {
            case SINGLE -> given.container() == Container.SINGLE || element == Object.class;
            case PAGE, SLICE -> given.container() == Container.PAGE;
            default -> wanted.container() != Container.WINDOW;
        };
        return holdsThem
                && (own.isAssignableFrom(element)
                        || DefaultConversionService.getSharedInstance().canConvert(own, element));
    }

    private static void check(String name, Method method) {
        Stream<MergedAnnotations> places = Stream.concat(
                Stream.of(MergedAnnotations.from(method, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)),
                Arrays.stream(method.getParameters()).map(MergedAnnotations::from));
        List<String> faults = new ArrayList<>();
        places.flatMap(MergedAnnotations::stream).forEach(found -> {
            Class<? extends Annotation> type = found.getType();
            boolean ours = type.getPackageName().equals(Where.class.getPackageName());
            if (ours && !Modifier.isAbstract(method.getModifiers())) {
                faults.add("@" + type.getSimpleName()
                        + " would have no effect on a method with a body. Remove one or the other.");
            } else if (!ours
                    && !isComposedOfOurs(found)
                    && (OTHER_STORES.matcher(type.getName()).matches()
                            || type.isAnnotationPresent(QueryAnnotation.class))) {
                faults.add("@" + type.getName() + " is another store's. "
                        + ANNOTATIONS.getOrDefault(type.getSimpleName(), DECLARE));
            }
        });
        if (!faults.isEmpty()) {
            throw new InvalidQueryException(name + " cannot be used. " + String.join(" ", faults));
        }
    }

    private static boolean isComposedOfOurs(MergedAnnotation<?> found) {
        return Arrays.stream(found.getType().getAnnotations())
                .anyMatch(meta -> meta.annotationType().getPackageName().equals(Where.class.getPackageName()));
    }
}
