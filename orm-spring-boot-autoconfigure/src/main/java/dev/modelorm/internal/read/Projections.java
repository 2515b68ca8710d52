package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Row;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs queries for values instead of models. Thread-safe. */
public final class Projections {

    private final Reader reader;
    private final TypeCatalog types;

    public Projections(Reader reader, TypeCatalog types) {
        this.reader = reader;
        this.types = types;
    }

    public long count(QuerySpec spec) {
        return (Long) requireNonNull(aggregate(spec, null, term -> List.of(term.aggregate("count", false)))[0]);
    }

    public boolean exists(QuerySpec spec) {
        QueryCompiler compiler = reader.compile(spec.slice(0, 1));
        return !reader.fetcher
                .fetch(new Plan(compiler.table(), compiler.anyRow(), List.of(), List.of(), List.of()), spec)
                .rows()
                .isEmpty();
    }

    public BigDecimal sum(QuerySpec spec, String name) {
        return (BigDecimal) requireNonNullElse(
                aggregate(spec, name, term -> List.of(term.aggregate("sum", false)))[0], BigDecimal.ZERO);
    }

    /** Divides here, since engines round their AVG differently. */
    public Optional<BigDecimal> avg(QuerySpec spec, String name) {
        @Nullable
        Object[] parts =
                aggregate(spec, name, term -> List.of(term.aggregate("sum", false), term.aggregate("count", false)));
        return Optional.ofNullable((BigDecimal) parts[0])
                .map(sum -> sum.divide(BigDecimal.valueOf((Long) requireNonNull(parts[1])), MathContext.DECIMAL128));
    }

    /** The function is min or max. */
    public Optional<Object> extreme(QuerySpec spec, String name, String function) {
        return Optional.ofNullable(aggregate(spec, name, term -> List.of(term.aggregate(function, false)))[0]);
    }

    public List<@Nullable Object> pluck(QuerySpec spec, String name) {
        boolean own = spec.selection.isEmpty() && spec.groups.isEmpty();
        QueryCompiler compiler = reader.compile(
                own ? spec.with(copy -> copy.selection = List.of(new QuerySpec.Selected(name, null))) : spec);
        int position = own ? 0 : compiler.selection.positionOf(compiler.selection.extra(name));
        Plan plan = compiler.projection(position < 0 ? List.of(compiler.selection.extra(name)) : List.of());
        List<@Nullable Object> values = new ArrayList<>();
        reader.fetcher.values(plan, spec).forEach(row -> values.add(row[position < 0 ? row.length - 1 : position]));
        return values;
    }

    public List<Row> rows(QuerySpec spec) {
        Plan plan = reader.compile(spec).projection(List.of());
        return ResultRows.of(plan.table().persistence(), plan.labels(), reader.fetcher.values(plan, spec));
    }

    public List<Map<String, @Nullable Object>> maps(QuerySpec spec, boolean nested) {
        Plan plan = reader.compile(spec).projection(List.of());
        List<String> labels = plan.labels();
        for (String label : nested ? labels : List.<String>of()) {
            if (labels.stream().anyMatch(other -> other.startsWith(label + "."))) {
                throw new InvalidQueryException(
                        Names.quoted(label) + " is both a value and a nested map. Give the value another label.");
            }
        }
        List<List<String>> paths = labels.stream()
                .map(label -> nested ? Names.steps(label) : List.of(label))
                .toList();
        List<Map<String, @Nullable Object>> maps = new ArrayList<>();
        for (@Nullable Object[] row : reader.fetcher.values(plan, spec)) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            for (int i = 0; i < row.length; i++) {
                put(map, paths.get(i), row[i]);
            }
            maps.add(map);
        }
        return maps;
    }

    public <R> List<R> listAs(QuerySpec spec, Class<R> projection) {
        boolean own = spec.selection.isEmpty() && spec.groups.isEmpty();
        QuerySpec selecting = !own
                ? spec
                : spec.with(copy -> copy.selection =
                        ProjectionClass.namesFor(projection, spec.table.get().type(), types).stream()
                                .map(name -> new QuerySpec.Selected(name, null))
                                .toList());
        Plan plan = reader.compile(selecting).projection(List.of());
        Function<@Nullable Object[], @Nullable Object> mapper =
                ProjectionClass.mapper(projection, plan.labels(), types);
        List<R> results = new ArrayList<>();
        reader.fetcher.values(plan, spec).forEach(row -> results.add(cast(mapper.apply(row))));
        return results;
    }

    private @Nullable Object[] aggregate(QuerySpec spec, @Nullable String name, Function<Term, List<Term>> aggregates) {
        if (spec.lock != RowLock.NONE) {
            throw new InvalidQueryException(
                    "An aggregate cannot lock its rows. Use forUpdate() with list() or pluck(), and add them up.");
        }
        QuerySpec stable = spec.with(copy -> copy.stable = true);
        return reader.fetcher
                .values(reader.compile(stable).aggregating(name, aggregates), stable)
                .get(0);
    }

    @SuppressWarnings("unchecked") // labels were checked, so a step that has further steps holds a map of ours
    private static void put(Map<String, @Nullable Object> map, List<String> path, @Nullable Object value) {
        if (path.size() == 1) {
            map.put(path.get(0), value);
        } else {
            put(
                    (Map<String, @Nullable Object>)
                            requireNonNull(map.computeIfAbsent(path.get(0), unused -> new LinkedHashMap<>())),
                    path.subList(1, path.size()),
                    value);
        }
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals", "NullAway"
    }) // a single column may be null, and Class.cast would refuse a primitive's class
    private static <R> R cast(@Nullable Object value) {
        return (R) value;
    }
}
