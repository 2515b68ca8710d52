package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Fragment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/** Writes a statement tree in one engine's syntax. */
public final class Renderer {

    /** Engines parse a chain of ANDs or ORs into a tree as deep as the chain is long, and limit that depth. */
    private static final int LONGEST_CHAIN = 8;

    /** The kind of chain that an expression is a link of. */
    enum Within {
        NOTHING,
        AND,
        OR
    }

    private final Dialect dialect;
    final StringBuilder text;
    final List<@Nullable Object> values = new ArrayList<>();

    /** Where the gaps came to stand, if a template is being made. */
    private @Nullable List<SqlTemplate.Cut> cuts;

    /** The table that the statement changes. */
    private String writtenTable = "";

    /** Set within a derived table that the engine has to copy anyway. */
    private boolean copying;

    private boolean selecting;

    private Renderer(Dialect dialect) {
        this(dialect, 256);
    }

    Renderer(Dialect dialect, int expectedLength) {
        this.dialect = dialect;
        this.text = new StringBuilder(expectedLength);
    }

    /** Also adds the places of the statement's gaps and limits to the list. */
    static Sql render(Select select, Dialect dialect, List<SqlTemplate.Cut> cuts) {
        Renderer renderer = new Renderer(dialect);
        renderer.cuts = cuts;
        renderer.select(select);
        return new Sql(renderer.text.toString(), renderer.values);
    }

    public static Sql render(Command statement, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        if (statement instanceof Select select) {
            renderer.select(select);
        } else if (statement instanceof Command.Insert insert) {
            renderer.insert(insert);
        } else if (statement instanceof Command.Update update) {
            renderer.update(update);
        } else if (statement instanceof Command.Delete delete) {
            renderer.writtenTable = delete.table().name();
            renderer.text.append("DELETE FROM ").append(delete.table().name());
            renderer.clause(" WHERE ", Expr.and(delete.where(), delete.table().filter()));
        }
        return new Sql(renderer.text.toString(), renderer.values);
    }

    public static Sql render(Expr expr, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        renderer.expr(expr);
        return new Sql(renderer.text.toString(), renderer.values);
    }

    /** Writes the user's statement, then {@code beforeOrder} and the order if there is one, then any limit. */
    public static Sql render(
            Expr statement, String beforeOrder, List<Ordering> order, long limit, long offset, Dialect dialect) {
        Renderer renderer = new Renderer(dialect);
        renderer.expr(statement);
        renderer.text.append(order.isEmpty() ? "" : beforeOrder);
        renderer.list(order, renderer::ordering);
        if (limit != Select.NO_LIMIT || offset > 0) {
            renderer.limit(limit, offset);
        }
        return new Sql(renderer.text.toString(), renderer.values);
    }

    private void select(Select select) {
        text.append(select.distinct ? "SELECT DISTINCT " : "SELECT ");
        boolean outer = selecting;
        selecting = true;
        list(select.columns, this::expr);
        selecting = false;
        text.append(" FROM ");
        // In a right or full join, a filter in ON would keep the hidden row and one in WHERE would drop its partner, so
        // each table is filtered before the join.
        boolean filtersInside = !select.joins.isEmpty()
                && select.joins.stream()
                        .anyMatch(join -> join.kind() == Source.JoinKind.RIGHT || join.kind() == Source.JoinKind.FULL);
        Expr filter = source(filtersInside ? withFilterInside(select.from) : select.from);
        for (Source.Joined join : select.joins) {
            text.append(' ').append(join.kind()).append(" JOIN ");
            Source joined = select.keepsJoinedUnlocked && join.source() instanceof Source.Stored table
                    ? derived(table)
                    : join.source();
            Expr own = source(filtersInside ? withFilterInside(joined) : joined);
            text.append(" ON ");
            Expr on = Expr.and(join.on(), own);
            expr(join.kind() == Source.JoinKind.INNER && !filtersInside ? on : OuterJoinFilters.guarded(on, dialect));
        }
        if (select.keyTable != null) {
            text.append(", ");
            fragment(select.keyTable);
        }
        clause(" WHERE ", Expr.and(select.where, filter));
        if (!select.groups.isEmpty()) {
            text.append(" GROUP BY ");
            list(select.groups, this::expr);
        }
        clause(" HAVING ", select.having);
        if (!select.order.isEmpty()) {
            // Distinct rows can be ordered only by what is selected.
            selecting = select.distinct;
            text.append(" ORDER BY ");
            list(select.order, this::ordering);
        }
        selecting = outer;
        if (select.isSliced()) {
            cut(SqlTemplate.LIMIT, Within.NOTHING, () -> limit(select.limit, select.offset));
        }
        text.append(select.lock);
    }

    /** The table as a derived one that has its filter inside, unless it has no filter. */
    private Source withFilterInside(Source source) {
        return source instanceof Source.Stored table && !table.filter().equals(Expr.TRUE) ? derived(table) : source;
    }

    /** Writes the source, and returns the filter that the caller must still apply. */
    private Expr source(Source source) {
        if (source instanceof Source.Stored table
                && table.name().equals(writtenTable)
                && !copying
                && !dialect.readsWrittenTable()) {
            // This engine cannot read the table that the statement writes. The limit makes it copy the table first.
            text.append("(SELECT * FROM ")
                    .append(table.name())
                    .append(" LIMIT ")
                    .append(Long.MAX_VALUE)
                    .append(") ")
                    .append(table.qualifier());
            return table.filter();
        }
        if (source instanceof Source.Stored table) {
            text.append(table.name()).append(table.isAliased() ? " " + table.qualifier() : "");
            return table.filter();
        }
        if (source instanceof Source.Pair pair) {
            text.append('(');
            Expr first = source(pair.first());
            text.append(" INNER JOIN ");
            Expr second = source(pair.second());
            text.append(" ON ");
            expr(OuterJoinFilters.guarded(Expr.and(pair.on(), Expr.and(first, second)), dialect));
            text.append(')');
            return Expr.TRUE;
        }
        Source.Derived derived = (Source.Derived) source;
        boolean outer = copying;
        copying |= derived.select().isSliced() || derived.select().distinct;
        expr(new Expr.Subquery(derived.select()));
        copying = outer;
        text.append(' ').append(derived.alias());
        return Expr.TRUE;
    }

    private Source derived(Source.Stored table) {
        Source.Stored filtered =
                new Source.Stored(table.name(), table.qualifier(), OuterJoinFilters.guarded(table.filter(), dialect));
        return new Source.Derived(new Select(List.of(new Expr.Text("*")), filtered), table.qualifier());
    }

    private void ordering(Ordering ordering) {
        boolean nullsFirst = ordering.nulls() == Sort.NullHandling.NULLS_FIRST;
        boolean placesNulls = ordering.nulls() != Sort.NullHandling.NATIVE;
        ordering.nullTest(dialect).ifPresent(test -> expr(Expr.around("", test, ", ")));
        expr(ordering.term());
        text.append(ordering.descending() ? " DESC" : "");
        if (placesNulls && dialect.ordersNulls()) {
            text.append(nullsFirst ? " NULLS FIRST" : " NULLS LAST");
        }
    }

    private void insert(Command.Insert insert) {
        text.append("INSERT INTO ").append(insert.table());
        if (insert.values().isEmpty()) {
            text.append(dialect.defaultValues());
            return;
        }
        text.append(" (");
        list(insert.values(), assignment -> text.append(assignment.column()));
        text.append(") VALUES (");
        list(insert.values(), assignment -> expr(assignment.value()));
        text.append(')');
    }

    private void update(Command.Update update) {
        writtenTable = update.table().name();
        text.append("UPDATE ").append(update.table().name()).append(" SET ");
        list(update.values(), assignment -> {
            text.append(assignment.column()).append(" = ");
            expr(assignment.value());
        });
        clause(" WHERE ", Expr.and(update.where(), update.table().filter()));
    }

    private void clause(String keyword, Expr condition) {
        if (!condition.equals(Expr.TRUE)) {
            text.append(keyword);
            expr(condition);
        }
    }

    private void expr(Expr expr) {
        if (expr instanceof Expr.Text plain) {
            text.append(plain.sql());
        } else if (expr instanceof Expr.Value value) {
            text.append('?');
            values.add(value.value());
        } else if (expr instanceof Expr.Lossy column) {
            text.append(selecting ? column.selected() : column.sql());
        } else if (expr instanceof Expr.Binary binary) {
            expr(binary.left());
            text.append(' ').append(binary.operator()).append(' ');
            expr(binary.right());
        } else if (expr instanceof Expr.Template template) {
            for (int i = 0; i < template.args().size(); i++) {
                text.append(template.pieces().get(i));
                expr(template.args().get(i));
            }
            text.append(template.pieces().get(template.args().size()));
        } else if (expr instanceof Expr.Junction junction) {
            junction(junction.all(), junction.parts());
        } else if (expr instanceof Expr.In in) {
            fragment(dialect.in(operand(in.operand()), in.values()));
        } else if (expr instanceof Expr.Match match) {
            fragment(dialect.matches(operand(match.operand()), match.pattern()));
        } else if (expr instanceof Expr.RowNumber number) {
            text.append("ROW_NUMBER() OVER (PARTITION BY ");
            list(number.partition(), this::expr);
            text.append(number.order().isEmpty() ? "" : " ORDER BY ");
            list(number.order(), this::ordering);
            text.append(')');
        } else if (expr instanceof Expr.Gap) {
            part(expr, Within.NOTHING);
        } else if (expr instanceof Expr.Subquery subquery) {
            text.append('(');
            select(subquery.select());
            text.append(')');
        }
    }

    private void junction(boolean all, List<Expr> parts) {
        String operator = all ? " AND " : " OR ";
        if (parts.size() > LONGEST_CHAIN) {
            int middle = parts.size() / 2;
            text.append('(');
            junction(all, parts.subList(0, middle));
            text.append(')').append(operator).append('(');
            junction(all, parts.subList(middle, parts.size()));
            text.append(')');
            return;
        }
        for (int i = 0; i < parts.size(); i++) {
            text.append(i == 0 ? "" : operator);
            part(parts.get(i), all ? Within.AND : Within.OR);
        }
    }

    /** Writes an expression, in brackets where the chain around it would otherwise tear it apart. */
    void part(Expr part, Within chain) {
        if (part instanceof Expr.Gap gap) {
            cut(gap.number(), chain, () -> part(gap.content(), chain));
        } else if (part instanceof Expr.Junction inner && chain == (inner.all() ? Within.OR : Within.AND)) {
            text.append('(');
            expr(part);
            text.append(')');
        } else {
            expr(part);
        }
    }

    void limit(long rows, long offset) {
        fragment(dialect.limit(rows, offset));
    }

    private void cut(int number, Within chain, Runnable write) {
        List<SqlTemplate.Cut> outer = cuts;
        int textStart = text.length();
        int valueStart = values.size();
        // A gap is filled as a whole, with any limit of a subquery in it.
        cuts = null;
        write.run();
        cuts = outer;
        if (outer != null) {
            outer.add(new SqlTemplate.Cut(number, chain, textStart, text.length(), valueStart, values.size()));
        }
    }

    /** Renders an operand for the dialect to place; its values are already bound, so it must come first there. */
    private String operand(Expr operand) {
        int start = text.length();
        expr(operand);
        String rendered = text.substring(start);
        text.setLength(start);
        return rendered;
    }

    private void fragment(Fragment fragment) {
        text.append(fragment.sql());
        values.addAll(fragment.values());
    }

    private <T> void list(List<T> items, Consumer<T> writer) {
        for (int i = 0; i < items.size(); i++) {
            text.append(i == 0 ? "" : ", ");
            writer.accept(items.get(i));
        }
    }
}
