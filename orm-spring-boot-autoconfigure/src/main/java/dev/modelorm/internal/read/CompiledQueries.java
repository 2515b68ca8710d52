package dev.modelorm.internal.read;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.sql.SqlTemplate;
import dev.modelorm.internal.support.BoundedCache;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Compiles a query once for each {@link QueryShape}, and fills its {@link Gaps} for each run. Thread-safe. */
final class CompiledQueries {

    private static final int MOST_SHAPES = 2048;
    private static final int LONGEST_SQL = 10_000;

    private record Compiled(
            Layout layout,
            SqlTemplate template,
            Gaps gaps,
            @Nullable FetchResult fetched) {}

    /**
     * One run of a query. Unless {@code by} is empty, it asks only for the rows that have one of the keys in those
     * attributes.
     */
    private record Request(
            QuerySpec spec,
            ModelTable table,
            QueryShape.Purpose purpose,
            List<Attribute> by,
            List<List<Object>> keys) {}

    private final RowFilters filters;
    private final BoundedCache<QueryShape, Compiled> compiled = new BoundedCache<>(MOST_SHAPES);

    CompiledQueries(RowFilters filters) {
        this.filters = filters;
    }

    Prepared prepare(QuerySpec spec, QueryShape.Purpose purpose) {
        return prepare(new Request(spec, spec.table.get(), purpose, List.of(), List.of()));
    }

    /** The models of a query without a limit that have any of a few keys. */
    Prepared byKeys(QuerySpec spec, List<Attribute> by, List<List<Object>> keys) {
        return prepare(new Request(spec, spec.table.get(), QueryShape.Purpose.MODELS, by, keys));
    }

    private Prepared prepare(Request request) {
        filters.tenancy().require(request.table().type());
        List<Criterion.Test> tests = new ArrayList<>(4);
        QueryShape shape =
                QueryShape.of(request.table().mapping(), request.spec(), request.purpose(), request.by(), tests);
        if (shape == null) {
            return Prepared.of(plan(request, compilation(request)), request.spec());
        }
        Compiled known = compiled.get(shape);
        Sql sql = known == null ? null : fill(known, request, tests);
        return known != null && sql != null ? prepared(known, sql, request) : compile(request, shape, tests);
    }

    private @Nullable Sql fill(Compiled known, Request request, List<Criterion.Test> tests) {
        try {
            List<Expr> contents = known.gaps().contents(filters, request.table().database(), tests, request.keys());
            return contents == null
                    ? null
                    : known.template().fill(contents, request.spec().limit, request.spec().offset);
        } catch (RuntimeException refused) {
            // The refusal may be about a relation, which matters only if there are owners. Compiling again finds out.
            if (request.spec().prefetch == null) {
                throw refused;
            }
            return null;
        }
    }

    private Prepared compile(Request request, QueryShape shape, List<Criterion.Test> tests) {
        Gaps gaps = new Gaps();
        Compilation compilation = compilation(request);
        compilation.record(gaps, request.table(), tests);
        Plan plan = plan(request, compilation);
        FetchStatement fetch = FetchStatement.of(plan, request.spec());
        SqlTemplate.Recording first =
                SqlTemplate.record(fetch == null ? plan.select() : fetch.select(), compilation.dialect());
        Compiled made = new Compiled(plan.layout(), first.template(), gaps, fetch == null ? null : fetch.result());
        if (compilation.rawParts == 0
                && gaps.isReusable(filters)
                && first.sql().text().length() <= LONGEST_SQL) {
            compiled.put(shape, made);
        }
        return prepared(made, first.sql(), request);
    }

    private Prepared prepared(Compiled known, Sql sql, Request request) {
        FetchResult fetched = known.fetched();
        return new Prepared(
                known.layout(),
                sql,
                fetched == null
                        ? null
                        : new Prepared.Joined(
                                fetched,
                                () -> plan(request, compilation(request))
                                        .prepared()
                                        .sql()));
    }

    private Compilation compilation(Request request) {
        return new Compilation(filters, request.table().database());
    }

    private static Plan plan(Request request, Compilation compilation) {
        QueryCompiler compiler =
                new QueryCompiler(compilation, null, request.spec(), compilation.admit(request.table()));
        if (compiler.selection.isGrouped()) {
            compilation.preventReuse();
        }
        if (!request.by().isEmpty()) {
            Plan plan = compiler.models(List.of());
            plan.select().where =
                    Expr.and(compilation.keyGap(request.by(), request.table(), request.keys()), plan.select().where);
            return plan;
        }
        return switch (request.purpose()) {
            case MODELS -> compiler.listing(List.of());
            case VALUES -> compiler.projection(List.of());
            case COUNT -> Aggregation.count(compiler);
            case EXISTENCE -> new Plan(request.table(), Subqueries.anyRow(compiler), List.of(), List.of(), List.of());
        };
    }
}
