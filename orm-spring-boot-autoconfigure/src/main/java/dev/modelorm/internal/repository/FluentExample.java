package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.ModelQuery;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.read.RowSource;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.repository.query.FluentQuery.FetchableFluentQuery;

/** The fluent form of a query by example. Immutable. */
record FluentExample<R>(ModelQuery<?> query, Class<?> wanted, RepositoryContext context)
        implements FetchableFluentQuery<R> {

    @Override
    public FetchableFluentQuery<R> sortBy(Sort sort) {
        return new FluentExample<>(query.orderBy(sort), wanted, context);
    }

    @Override
    public FetchableFluentQuery<R> limit(int limit) {
        // Spring Data's stores take 0 for no limit.
        return limit == 0 ? this : new FluentExample<>(query.limit(limit), wanted, context);
    }

    @Override
    public <P> FetchableFluentQuery<P> as(Class<P> projection) {
        return new FluentExample<>(query, projection, context);
    }

    /** A relation is loaded ahead, and other properties are the only ones to be loaded. */
    @Override
    public FetchableFluentQuery<R> project(Collection<String> properties) {
        ModelQuery<?> narrowed = query;
        for (String property : properties) {
            PropertyPath path = PropertyPath.find(context.type(), property.replace('.', '_'))
                    .orElseThrow(() -> context.type().unknown(property));
            narrowed = path.relations().isEmpty()
                    ? narrowed.only(path.text())
                    : narrowed.with(
                            path.relations().stream().map(Relation::name).collect(Collectors.joining(".")));
        }
        return new FluentExample<>(narrowed, wanted, context);
    }

    @Override
    public @Nullable R oneValue() {
        return rows().one("an example of " + context.type());
    }

    @Override
    public @Nullable R firstValue() {
        return rows().first();
    }

    @Override
    public List<R> all() {
        return rows().list();
    }

    @Override
    public Window<R> scroll(ScrollPosition position) {
        return rows().scroll(position);
    }

    @Override
    public Page<R> page(Pageable pageable) {
        return rows().page(pageable);
    }

    @Override
    public Slice<R> slice(Pageable pageable) {
        return rows().slice(pageable);
    }

    @Override
    public Stream<R> stream() {
        return rows().stream();
    }

    @Override
    public long count() {
        return query.count();
    }

    @Override
    public boolean exists() {
        return query.exists();
    }

    @SuppressWarnings("unchecked") // R is the class that is wanted
    private RowSource<R> rows() {
        return (RowSource<R>) Projecting.rows(query, wanted, /* distinct= */ false, context);
    }
}
