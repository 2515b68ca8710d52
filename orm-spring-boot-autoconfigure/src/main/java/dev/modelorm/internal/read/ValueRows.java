package dev.modelorm.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

/** A query's selected columns, each row mapped to one value. */
record ValueRows<R>(
        Projections projections, QuerySpec spec, Function<List<String>, Function<@Nullable Object[], R>> mappers)
        implements RowSource<R> {

    @Override
    public RowSource<R> orderBy(Sort sort) {
        return new ValueRows<>(projections, spec.orderedBy(sort), mappers);
    }

    @Override
    public RowSource<R> slice(long skipped, long rows) {
        return new ValueRows<>(projections, spec.slice(skipped, rows), mappers);
    }

    @Override
    public List<R> list() {
        Prepared query = prepare();
        Function<@Nullable Object[], R> mapper = mappers.apply(query.layout().labels);
        return mapped(
                query.layout(),
                mapper,
                projections.reader.fetcher.fetch(query, spec).rows());
    }

    @Override
    public List<R> atMostTwo() {
        return new ValueRows<>(projections, spec.atMostTwo(), mappers).list();
    }

    @Override
    public long count() {
        return projections.count(spec.unlocked());
    }

    @Override
    public Stream<R> stream() {
        Prepared query = prepare();
        Function<@Nullable Object[], R> mapper = mappers.apply(query.layout().labels);
        return new Streamer(projections.reader)
                .spooled(
                        sink -> projections.reader.fetcher.each(query, spec, sink),
                        rows -> mapped(query.layout(), mapper, rows));
    }

    @Override
    public Window<R> scroll(ScrollPosition position) {
        return new Scroller(projections.reader).scroll(spec, position, QueryCompiler::projection, (plan, window) -> {
            List<@Nullable Object[]> rows = projections.reader.fetcher.values(plan.prepared(), window);
            Function<@Nullable Object[], R> mapper = mappers.apply(plan.labels());
            return new Scroller.Read<>(
                    rows.stream()
                            .map(row -> mapper.apply(
                                    Arrays.copyOf(row, plan.labels().size())))
                            .toList(),
                    rows);
        });
    }

    private Prepared prepare() {
        return projections.reader.queries.prepare(spec, QueryShape.Purpose.VALUES);
    }

    private static <R> List<R> mapped(
            Layout layout, Function<@Nullable Object[], R> mapper, List<@Nullable Object[]> rows) {
        List<R> results = new ArrayList<>(rows.size());
        rows.forEach(row -> results.add(mapper.apply(layout.decodeTerms(row))));
        return results;
    }
}
