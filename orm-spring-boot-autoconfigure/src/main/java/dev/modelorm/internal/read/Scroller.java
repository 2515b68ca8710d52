package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.OffsetScrollPosition;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** Reads the rows after a position. Thread-safe. */
public final class Scroller {

    /** The rows of a window, and for each the values of the plan's terms. */
    record Read<R>(List<R> rows, List<@Nullable Object[]> terms) {}

    private final Reader reader;

    public Scroller(Reader reader) {
        this.reader = reader;
    }

    public Window<Model> scroll(QuerySpec spec, ScrollPosition position) {
        return scroll(spec, position, QueryCompiler::listing, (plan, window) -> {
            Reader.Loaded loaded = reader.load(plan, window);
            return new Read<>(loaded.models(), loaded.extras());
        });
    }

    <R> Window<R> scroll(
            QuerySpec spec,
            ScrollPosition position,
            BiFunction<QueryCompiler, List<Term>, Plan> form,
            BiFunction<Plan, QuerySpec, Read<R>> read) {
        long skipped =
                position instanceof OffsetScrollPosition offset && !offset.isInitial() ? offset.getOffset() + 1 : 0;
        boolean backward = position instanceof KeysetScrollPosition keyset && keyset.scrollsBackward();
        QuerySpec window = spec.with(copy -> {
            copy.stable = true;
            copy.reversed = backward;
            copy.limit = spec.limit == Select.NO_LIMIT ? spec.limit : spec.limit + 1;
            copy.offset = position instanceof KeysetScrollPosition && !position.isInitial() ? 0 : spec.offset + skipped;
        });
        QueryCompiler compiler = reader.compile(window);
        List<QueryOrder.Sorted> order =
                position instanceof KeysetScrollPosition keyset ? seek(compiler, window, keyset) : List.of();
        Plan plan = form.apply(
                compiler,
                order.stream().map(sorted -> sorted.term().asPosition()).toList());
        if (!order.isEmpty() && !plan.select().distinct) {
            plan.select().order = order.stream()
                    .flatMap(sorted -> Keyset.orderings(sorted).stream())
                    .toList();
        }
        Read<R> loaded = read.apply(plan, window);
        boolean more = spec.limit != Select.NO_LIMIT && loaded.rows().size() > spec.limit;
        List<R> rows = new ArrayList<>(
                loaded.rows().subList(0, more ? (int) spec.limit : loaded.rows().size()));
        if (!(position instanceof KeysetScrollPosition keyset)) {
            return Window.from(rows, OffsetScrollPosition.positionFunction(skipped), more);
        }
        List<@Nullable Object[]> keys = new ArrayList<>(loaded.terms().subList(0, rows.size()));
        if (backward) {
            Collections.reverse(rows);
            Collections.reverse(keys);
        }
        return Window.from(
                rows,
                index -> {
                    Map<String, @Nullable Object> at = new LinkedHashMap<>();
                    IntStream.range(0, order.size())
                            .forEach(i -> at.put(
                                    order.get(i).name(),
                                    keys.get(index)[plan.labels().size() + i]));
                    return ScrollPosition.of(at, keyset.getDirection());
                },
                more);
    }

    private static List<QueryOrder.Sorted> seek(QueryCompiler compiler, QuerySpec spec, KeysetScrollPosition position) {
        List<QueryOrder.Sorted> order = compiler.order();
        if (compiler.selection.isGrouped()
                || order.stream().anyMatch(sorted -> sorted.term().nature() == Term.Nature.RAW)
                || spec.hasRawOrder()) {
            throw new InvalidQueryException(
                    "A keyset needs an order by plain properties, and no groups. Scroll by offset instead.");
        }
        if (position.isInitial()) {
            return order;
        }
        Map<String, Object> keys = position.getKeys();
        Set<String> names =
                order.stream().map(QueryOrder.Sorted::name).collect(Collectors.toCollection(LinkedHashSet::new));
        if (!names.equals(keys.keySet())) {
            throw new InvalidQueryException("This query's positions have the keys " + names
                    + ". Pass one that a window of the same query gave.");
        }
        compiler.select.where = Expr.and(compiler.select.where, Keyset.after(order, keys, compiler));
        return order;
    }
}
