package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Limit;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.repository.query.QueryCreationException;
import org.springframework.util.ReflectionUtils;

/** Crosses subjects, parameters and return types. Each method gives the right rows, or is refused when its repository is built. */
class MethodShapesTest extends FleetTest {

    private static final List<String> SUBJECTS = List.of(
            "find",
            "findDistinct",
            "findFirst",
            "findTop3",
            "@Where",
            "@SqlQuery",
            "count",
            "exists",
            "delete",
            "deleteTop3");
    private static final List<String> SYNONYMS = List.of("read", "get", "query", "search", "stream", "remove");
    private static final List<String> PARAMETERS = List.of(
            "",
            "Sort",
            "Pageable",
            "Limit",
            "Sort Limit",
            "ScrollPosition",
            "ScrollPosition Limit Sort",
            "Pageable Sort");
    private static final List<String> VALUES = List.of("void", "long", "Integer", "boolean", "CompletableFuture<Long>");
    private static final List<String> USUAL =
            List.of("%s", "Optional<%s>", "List<%s>", "Stream<%s>", "Page<%s>", "Slice<%s>", "Window<%s>");
    private static final List<String> RARE = List.of(
            "Set<%s>",
            "Collection<%s>",
            "Iterable<%s>",
            "%s[]",
            "Streamable<%s>",
            "Iterator<%s>",
            "Future<%s>",
            "CompletableFuture<List<%s>>",
            "CompletableFuture<Page<%s>>",
            "GeoResults<%s>",
            "Map<String, %s>");

    private record Shape(String subject, List<String> parameters, String container, String element) {

        boolean has(String parameter) {
            return parameters.contains(parameter);
        }

        boolean isSorted() {
            return has("Sort") || has("Pageable");
        }

        boolean deletes() {
            return subject.matches("(delete|remove).*");
        }

        boolean isSingle() {
            return container.matches("%s|(Optional|Future)<%s>");
        }

        /** What the manual promises, which a refusal would not satisfy. */
        boolean isPromised() {
            if (subject.equals("count") || subject.equals("exists") || deletes()) {
                Set<String> results = deletes()
                        ? Set.of("void", "long", "CompletableFuture<Long>", "List<%s>", "Optional<%s>")
                        : subject.equals("count")
                                ? Set.of("long", "Integer", "CompletableFuture<Long>")
                                : Set.of("boolean");
                return parameters.isEmpty() && results.contains(container);
            }
            return has("ScrollPosition")
                    ? container.startsWith("Window")
                    : has("Pageable")
                            ? !has("Sort")
                                    && container.matches("(CompletableFuture<)?(List|Stream|Page|Slice|Window)<.*")
                            : container.contains("%s")
                                    && !container.matches(".*(Page|Slice|Window|Iterator|GeoResults|Map).*");
        }

        @Override
        public String toString() {
            String order = isSorted() ? "" : "OrderByName";
            String name = switch (subject) {
                case "@Where", "@SqlQuery" -> "roomy" + order;
                default -> subject + "BySeatsGreaterThan" + order;
            };
            String annotation = switch (subject) {
                case "@Where" -> "@Where(\"seats > :least\") ";
                case "@SqlQuery" ->
                    "@SqlQuery(\"select * from van where seats > :least and not scrapped"
                            + (isSorted() ? "" : " order by name") + "\") ";
                default -> "";
            };
            boolean dynamic = element.equals("T");
            return annotation + (dynamic ? "<T> " : "") + container.replace("%s", element) + " " + name + "(int least"
                    + parameters.stream().map(type -> ", " + type + " a" + type).collect(Collectors.joining())
                    + (dynamic ? ", Class<T> type)" : ")");
        }
    }

    private static final List<Shape> SHAPES = shapes();
    /** What one engine has seen refused need not be built for the next. */
    private static final Set<Shape> REFUSED = new HashSet<>();

    @TempDir
    static Path folder;

    private static List<Shape> shapes() {
        List<Shape> shapes = new ArrayList<>();
        for (String subject : SUBJECTS) {
            for (String listed : PARAMETERS) {
                List<String> parameters = listed.isEmpty() ? List.of() : List.of(listed.split(" "));
                Stream.of(VALUES, USUAL, parameters.size() < 2 ? RARE : List.<String>of())
                        .flatMap(List::stream)
                        .forEach(container -> shapes.add(new Shape(subject, parameters, container, "Van")));
                for (String element : subject.matches("find|findDistinct|@SqlQuery|delete")
                        ? List.of("Brief", "Named", "T")
                        : List.<String>of()) {
                    USUAL.forEach(container -> shapes.add(new Shape(subject, parameters, container, element)));
                }
            }
        }
        SYNONYMS.forEach(subject -> shapes.add(new Shape(subject, List.of(), "List<%s>", "Van")));
        return shapes;
    }

    /** The interfaces, compiled once for all engines. */
    private static ClassLoader compiled() throws IOException {
        Path source = folder.resolve("Shapes.java");
        if (!Files.exists(source)) {
            StringBuilder text = new StringBuilder("package shapes;");
            Stream.of(
                            "java.util",
                            "java.util.concurrent",
                            "java.util.stream",
                            "dev.modelorm.repository",
                            "dev.modelorm.fleet",
                            "org.springframework.data.domain",
                            "org.springframework.data.geo",
                            "org.springframework.data.util")
                    .forEach(name -> text.append("import " + name + ".*;"));
            text.append("import dev.modelorm.fleet.FleetTest.*;");
            IntStream.range(0, SHAPES.size())
                    .forEach(i -> text.append("\ninterface Shape" + i + " extends OfVans { " + SHAPES.get(i) + "; }"));
            Files.writeString(source, text);
            assertThat(ToolProvider.getSystemJavaCompiler()
                            .run(
                                    null,
                                    null,
                                    null,
                                    "-parameters",
                                    "-proc:none",
                                    "-d",
                                    folder.toString(),
                                    source.toString()))
                    .isZero();
        }
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, MethodShapesTest.class.getClassLoader());
    }

    @Test
    void eachGivesTheRightRowsOrIsRefusedAtStartUp() throws Exception {
        ClassLoader loader = compiled();
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < SHAPES.size(); i++) {
            Shape shape = SHAPES.get(i);
            if (REFUSED.contains(shape) && !shape.isPromised()) {
                continue;
            }
            Class<?> type = loader.loadClass("shapes.Shape" + i);
            Object repository;
            try {
                // Only the database knows that the SQL has more columns than one value.
                repository = repository(type, VALUES.contains(shape.container()) ? "validate" : "none");
            } catch (QueryCreationException refusal) {
                REFUSED.add(shape);
                if (shape.isPromised()) {
                    faults.add(shape + " is refused: " + refusal.getMessage());
                }
                continue;
            }
            for (int least : shape.isSingle() || !shape.container().contains("%s") ? List.of(1, 4, 5) : List.of(1)) {
                try {
                    Runnable check = () -> check(shape, repository, type.getDeclaredMethods()[0], least);
                    if (shape.deletes()) {
                        rolledBack(check);
                    } else {
                        check.run();
                    }
                } catch (RuntimeException | AssertionError e) {
                    faults.add(shape + " with " + least + ": " + e);
                }
            }
        }
        assertThat(faults).isEmpty();
        assertThat(all.count()).isEqualTo(5);
    }

    private void check(Shape shape, Object repository, Method method, int least) {
        List<String> live = List.of("Ant", "Bee", "Cod", "Doe", "Eel");
        int limit = shape.subject().endsWith("First")
                ? 1
                : shape.has("Limit") ? 2 : shape.subject().endsWith("Top3") ? 3 : live.size();
        List<String> limited = live.stream()
                .skip(least)
                .sorted(shape.isSorted() ? Comparator.reverseOrder() : Comparator.naturalOrder())
                .limit(limit)
                .toList();
        int skipped = shape.has("Pageable") ? 2 : 0;
        List<String> rows = limited.stream()
                .skip(skipped)
                .limit(shape.has("Pageable") ? 2 : limit)
                .toList();
        Supplier<Object> call = () -> call(repository, method, least);
        if (shape.isSingle() && rows.size() > 1 && (shape.deletes() || limit == live.size())) {
            assertThatThrownBy(call::get).isInstanceOf(IncorrectResultSizeDataAccessException.class);
            assertThat(all.count()).isEqualTo(5);
            return;
        }
        Object result = call.get();
        if (shape.deletes()) {
            assertThat(all.pluck(Van::getName))
                    .containsExactlyInAnyOrderElementsOf(
                            live.stream().filter(name -> !rows.contains(name)).toList());
        }
        if (result instanceof Number number) {
            assertThat(number.intValue()).isEqualTo(rows.size());
        } else if (result instanceof Boolean any) {
            assertThat(any).isEqualTo(!rows.isEmpty());
        } else if (!shape.container().equals("void")) {
            assertThat(shape.container()).contains("%s");
            assertThat(elements(result).map(row -> nameOf(row, shape.element())))
                    .containsExactlyElementsOf(
                            shape.isSingle() ? rows.stream().limit(1).toList() : rows);
        }
        if (result instanceof Page<?> page) {
            assertThat(page.getTotalElements()).isEqualTo(limited.size());
        } else if (result instanceof Slice<?> slice) {
            assertThat(slice.hasNext()).isEqualTo(limited.size() > skipped + rows.size());
        } else if (result instanceof Window<?> window && shape.has("ScrollPosition")) {
            assertThat(window.hasNext()).isEqualTo(live.size() - least > rows.size());
        }
    }

    private static Object call(Object repository, Method method, int least) {
        Sort sort = Sort.by("name").descending();
        Map<Class<?>, Object> arguments = Map.of(
                int.class,
                least,
                Sort.class,
                sort,
                Pageable.class,
                PageRequest.of(1, 2, sort),
                Limit.class,
                Limit.of(2),
                ScrollPosition.class,
                ScrollPosition.keyset(),
                Class.class,
                Brief.class);
        ReflectionUtils.makeAccessible(method);
        Object result = ReflectionUtils.invokeMethod(
                method,
                repository,
                Arrays.stream(method.getParameterTypes()).map(arguments::get).toArray());
        return result instanceof CompletableFuture<?> future ? future.join() : result;
    }

    private static Stream<?> elements(Object result) {
        return result instanceof Iterable<?> many
                ? StreamSupport.stream(many.spliterator(), false)
                : result instanceof Stream<?> stream
                        ? stream
                        : result instanceof Object[] array
                                ? Arrays.stream(array)
                                : result instanceof Optional<?> optional
                                        ? optional.stream()
                                        : Stream.ofNullable(result);
    }

    private static String nameOf(Object row, String element) {
        return switch (element) {
            case "Van" -> ((Van) row).name;
            case "Named" -> ((Named) row).getName();
            default -> ((Brief) row).name();
        };
    }
}
