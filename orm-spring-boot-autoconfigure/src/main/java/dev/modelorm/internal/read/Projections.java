package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.Property;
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
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Runs queries for values instead of models. Thread-safe. */
public final class Projections {

    /** What a label with dots becomes in a map. */
    public enum MapKeys {
        FLAT,
        NESTED
    }

    public final Projector projector;
    final Reader reader;

    public Projections(Reader reader, TypeCatalog types) {
        this.reader = reader;
        this.projector = new Projector(types, reader.filters, null);
    }

    public long count(QuerySpec spec) {
        QuerySpec stable = forAggregate(spec);
        return (Long)
                requireNonNull(reader.fetcher.values(reader.queries.prepare(stable, QueryShape.Purpose.COUNT), stable)
                        .get(0)[0]);
    }

    public boolean exists(QuerySpec spec) {
        return !reader.fetcher
                .fetch(reader.queries.prepare(spec.slice(0, 1), QueryShape.Purpose.EXISTENCE), spec)
                .rows()
                .isEmpty();
    }

    public BigDecimal sum(QuerySpec spec, String name) {
        return (BigDecimal)
                requireNonNullElse(aggregate(spec, name, term -> List.of(term.aggregate("sum")))[0], BigDecimal.ZERO);
    }

    /** Divides the sum by the count in Java, since engines round their AVG differently. */
    public Optional<BigDecimal> avg(QuerySpec spec, String name) {
        @Nullable
        Object[] parts = aggregate(spec, name, term -> List.of(term.aggregate("sum"), term.aggregate("count")));
        return Optional.ofNullable((BigDecimal) parts[0])
                .map(sum -> sum.divide(BigDecimal.valueOf((Long) requireNonNull(parts[1])), MathContext.DECIMAL128));
    }

    /** The function is min or max. */
    public Optional<Object> extreme(QuerySpec spec, String name, String function) {
        return Optional.ofNullable(aggregate(spec, name, term -> List.of(term.aggregate(function)))[0]);
    }

    public List<@Nullable Object> pluck(QuerySpec spec, String name) {
        boolean own = !spec.selects();
        QueryCompiler compiler = reader.compile(own ? spec.selecting(List.of(name)) : spec);
        Optional<Property> embedded = (own && !compiler.selection.labelled.containsKey(name) && !name.contains(" "))
                ? compiler.sources.embedded(name)
                : Optional.empty();
        if (embedded.isPresent()) {
            Embedding embedding = requireNonNull(embedded.get().embedding());
            return reader.fetcher.values(compiler.projection(List.of()).prepared(), spec).stream()
                    .<@Nullable Object>map(row -> embedding.join(row, 0))
                    .collect(Collectors.toCollection(ArrayList::new));
        }
        int position = own ? 0 : compiler.selection.positionOf(compiler.selection.extra(name));
        Prepared query = compiler.projection(position < 0 ? List.of(compiler.selection.extra(name)) : List.of())
                .prepared();
        List<@Nullable Object> values = new ArrayList<>();
        reader.fetcher.values(query, spec).forEach(row -> values.add(row[position < 0 ? row.length - 1 : position]));
        return values;
    }

    public List<Row> rows(QuerySpec spec) {
        Prepared query = reader.queries.prepare(spec, QueryShape.Purpose.VALUES);
        return ResultRows.of(query.table().persistence(), query.layout().labels, reader.fetcher.values(query, spec));
    }

    public RowSource<Map<String, @Nullable Object>> maps(QuerySpec spec, MapKeys keys) {
        boolean nested = keys == MapKeys.NESTED;
        return new ValueRows<>(this, spec, labels -> {
            for (String label : nested ? labels : List.<String>of()) {
                if (labels.stream().anyMatch(other -> other.startsWith(label + "."))) {
                    throw new InvalidQueryException(
                            Names.quoted(label) + " is both a value and a nested map. Give the value another label.");
                }
            }
            List<List<String>> paths = labels.stream()
                    .map(label -> nested ? Names.steps(label) : List.of(label))
                    .toList();
            return row -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (int i = 0; i < row.length; i++) {
                    put(map, paths.get(i), row[i]);
                }
                return map;
            };
        });
    }

    /** Whether the query's rows can be read as models. */
    public boolean givesModels(QuerySpec spec) {
        return !spec.selects() || reader.compile(spec).isPlainSelection();
    }

    /** The selected columns, as values, projections or maps. */
    public <R> RowSource<R> selected(QuerySpec spec, Class<R> wanted, Projector chosen) {
        return new ValueRows<>(
                this,
                spec,
                labels -> new ColumnMapper(chosen, labels, null)
                        .to(ResolvableType.forClass(wanted))
                        .andThen(Projections::cast));
    }

    private @Nullable Object[] aggregate(QuerySpec spec, String name, Function<Term, List<Term>> aggregates) {
        QuerySpec stable = forAggregate(spec);
        return reader.fetcher
                .values(Aggregation.of(reader.compile(stable), name, aggregates).prepared(), stable)
                .get(0);
    }

    private static QuerySpec forAggregate(QuerySpec spec) {
        if (spec.lock != RowLock.NONE) {
            throw new InvalidQueryException(
                    "An aggregate cannot lock its rows. Use forUpdate() with list() or pluck(), and add them up.");
        }
        return spec.with(copy -> copy.stable = true);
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
