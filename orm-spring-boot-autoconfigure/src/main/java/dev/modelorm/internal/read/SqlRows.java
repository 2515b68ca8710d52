package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.sql.SqlMark;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.OffsetScrollPosition;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

/** The rows of a whole statement with its arguments. */
record SqlRows<R>(
        DeclaredSelect select,
        Function<SqlMark, Expr> arguments,
        Content content,
        Function<Delivery, RawReader.Form<R>> forms,
        Sort sort,
        long limit,
        long offset)
        implements RowSource<R> {

    /** What a row becomes. Ties among models are broken by their key, and those among values by all columns. */
    enum Content {
        MODELS,
        VALUES
    }

    /** How the rows are handed out. */
    enum Delivery {
        LIST,
        STREAM
    }

    SqlRows(
            DeclaredSelect select,
            Function<SqlMark, Expr> arguments,
            Content content,
            Function<Delivery, RawReader.Form<R>> forms) {
        this(select, arguments, content, forms, Sort.unsorted(), Select.NO_LIMIT, 0);
    }

    @Override
    public RowSource<R> orderBy(Sort more) {
        return new SqlRows<>(select, arguments, content, forms, sort.and(more), limit, offset);
    }

    @Override
    public RowSource<R> slice(long skipped, long rows) {
        return new SqlRows<>(
                select, arguments, content, forms, sort, Select.narrowed(limit, skipped, rows), offset + skipped);
    }

    @Override
    public List<R> list() {
        return select.raw.list(
                select.table.database(), select.table, select.sql.text(), statement(), forms.apply(Delivery.LIST));
    }

    @Override
    public List<R> atMostTwo() {
        return list();
    }

    @Override
    public long count() {
        Sql counting = select.counting(arguments);
        long all = select.table
                .database()
                .runner()
                .query(Call.read(select.table, counting), row -> row.getLong(1))
                .get(0);
        return Select.narrowed(all, offset, limit);
    }

    @Override
    public Stream<R> stream() {
        return select.sql.isSelect()
                ? select.raw.stream(select.table, statement(), forms.apply(Delivery.STREAM))
                : list().stream();
    }

    @Override
    public Window<R> scroll(ScrollPosition position) {
        if (position instanceof KeysetScrollPosition keyset && (!keyset.isInitial() || keyset.scrollsBackward())) {
            throw new InvalidQueryException(
                    "Whole SQL scrolls by offset only. Pass ScrollPosition.offset(), or a position that its window gave.");
        }
        long skipped = position instanceof OffsetScrollPosition at && !at.isInitial() ? at.getOffset() + 1 : 0;
        List<R> rows = new SqlRows<>(
                        select,
                        arguments,
                        content,
                        forms,
                        sort,
                        limit == Select.NO_LIMIT ? limit : limit + 1,
                        offset + skipped)
                .list();
        boolean more = limit != Select.NO_LIMIT && rows.size() > limit;
        return Window.from(
                more ? rows.subList(0, (int) limit) : rows, OffsetScrollPosition.positionFunction(skipped), more);
    }

    private Sql statement() {
        return sort.isUnsorted() && limit == Select.NO_LIMIT && offset == 0
                ? select.whole(arguments)
                : select.sorted(arguments, sort, content, limit, offset);
    }
}
