package dev.modelorm.internal.read;

import dev.modelorm.internal.sql.Select;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.support.PageableExecutionUtils;

/** The rows of a query or a statement, in one form, to be sorted, cut and read. Immutable. */
public interface RowSource<R> {

    /** Adds to the order that the rows have. */
    RowSource<R> orderBy(Sort sort);

    /** A part of these rows, in a stable order; {@link Select#NO_LIMIT} keeps all. */
    RowSource<R> slice(long skipped, long rows);

    List<R> list();

    long count();

    Stream<R> stream();

    /** As many rows as the slice has. */
    Window<R> scroll(ScrollPosition position);

    /** Enough rows to tell one from several. */
    List<R> atMostTwo();

    /** The rows of a page, and {@code extra} more, which tell whether a next page exists. */
    default RowSource<R> rowsOf(Pageable pageable, int extra) {
        RowSource<R> ordered = orderBy(pageable.getSort());
        return pageable.isPaged()
                ? ordered.slice(pageable.getOffset(), (long) pageable.getPageSize() + extra)
                : ordered.slice(0, Select.NO_LIMIT);
    }

    default Page<R> page(Pageable pageable) {
        return PageableExecutionUtils.getPage(rowsOf(pageable, 0).list(), pageable, this::count);
    }

    default Slice<R> slice(Pageable pageable) {
        List<R> rows = rowsOf(pageable, 1).list();
        boolean more = pageable.isPaged() && rows.size() > pageable.getPageSize();
        return new SliceImpl<>(more ? rows.subList(0, pageable.getPageSize()) : rows, pageable, more);
    }

    default @Nullable R first() {
        List<R> found = slice(0, 1).list();
        return found.isEmpty() ? null : found.get(0);
    }

    default @Nullable R one(String what) {
        List<R> found = atMostTwo();
        if (found.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "Expected at most one row for " + what
                            + ", but several match. Narrow the query, or ask for the first.",
                    1);
        }
        return found.isEmpty() ? null : found.get(0);
    }
}
