package dev.modelorm.internal.read;

import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.bridge.Operator;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Select;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/** Turns one query into a statement tree. */
final class QueryCompiler {

    private final RowFilters filters;
    private final QuerySpec spec;
    private final TableMapping mapping;
    private final Dialect dialect;

    QueryCompiler(RowFilters filters, QuerySpec spec) {
        this.filters = filters;
        this.spec = spec;
        this.mapping = spec.table.mapping();
        this.dialect = spec.table.database().dialect();
    }

    /** The rows' statement, with all of the model's columns. */
    Select rows() {
        Select select = unordered(
                mapping.columns().stream().map(MappedColumn::qualified).toList());
        select.order = spec.order.stream().map(this::ordering).toList();
        select.lock = spec.locking ? dialect.forUpdate() : "";
        return select;
    }

    Select unordered(List<Expr> columns) {
        Select select = new Select(columns, filters.source(spec.table, spec.visibility));
        select.where = Expr.all(spec.criteria.stream().map(this::condition).toList());
        select.limit = spec.limit;
        select.offset = spec.offset;
        return select;
    }

    private Ordering ordering(Sort.Order order) {
        Term term = term(order.getProperty());
        boolean folded = order.isIgnoreCase() && term.codec().column().kind().isText();
        return new Ordering(
                folded ? Expr.around("LOWER(", term.expr(), ")") : term.comparable(),
                order.isDescending(),
                order.getNullHandling());
    }

    private Term term(String name) {
        MappedColumn column = mapping.column(spec.table.type().attribute(name));
        return new Term(column.attribute().toString(), column.qualified(), column.codec(), dialect);
    }

    private Expr condition(Criterion criterion) {
        if (criterion instanceof Criterion.Junction junction) {
            List<Expr> parts = junction.parts().stream().map(this::condition).toList();
            return junction.all() ? Expr.all(parts) : Expr.any(parts);
        }
        if (criterion instanceof Criterion.Not not) {
            return Expr.not(condition(not.negated()));
        }
        if (criterion instanceof Criterion.In in) {
            return in(term(in.path()), in.values());
        }
        if (criterion instanceof Criterion.Match match) {
            return new Expr.Match(term(match.path()).asText(), match.pattern());
        }
        Criterion.Comparison comparison = (Criterion.Comparison) criterion;
        Term term = term(comparison.path());
        Object value = comparison.value();
        if (value == null) {
            return comparison.operator() == Operator.EQUAL ? Expr.isNull(term.expr()) : Expr.isNotNull(term.expr());
        }
        return new Expr.Binary(term.comparable(), comparison.operator().sql(), new Expr.Value(term.encode(value)));
    }

    private static Expr in(Term term, List<@Nullable Object> values) {
        List<Object> encoded =
                values.stream().filter(Objects::nonNull).map(term::encode).toList();
        Expr listed = Expr.in(term.comparable(), encoded);
        return encoded.size() == values.size() ? listed : Expr.any(List.of(listed, Expr.isNull(term.expr())));
    }
}
