package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Fragment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A SELECT, filled in by the code that builds it and not changed afterwards. */
public final class Select implements Command {

    public static final long NO_LIMIT = -1;

    public final Source from;
    public List<Expr> columns;
    public boolean distinct;
    public List<Source.Joined> joins = List.of();

    /**
     * A table of keys, with its alias, that follows the joins after a comma. The condition ties it to the first table.
     */
    public @Nullable Fragment keyTable;

    public Expr where = Expr.TRUE;
    public List<Expr> groups = List.of();
    public Expr having = Expr.TRUE;
    public List<Ordering> order = List.of();
    public long limit = NO_LIMIT;
    public long offset;

    /** The dialect's locking clause, or nothing. */
    public String lock = "";

    /** Set where the lock would also take the rows of joined tables, and must not. */
    public boolean keepsJoinedUnlocked;

    public Select(List<Expr> columns, Source from) {
        this.columns = columns;
        this.from = from;
    }

    public boolean isSliced() {
        return limit != NO_LIMIT || offset > 0;
    }

    /** The limit for a part of a limited result: what is left after the skipped rows, and at most {@code rows}. */
    public static long narrowed(long limit, long skipped, long rows) {
        return limit == NO_LIMIT ? rows : Math.max(0, Math.min(rows == NO_LIMIT ? limit : rows, limit - skipped));
    }
}
