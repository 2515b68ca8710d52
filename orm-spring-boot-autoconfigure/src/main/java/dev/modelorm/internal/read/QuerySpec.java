package dev.modelorm.internal.read;

import dev.modelorm.internal.bridge.Criterion;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.sql.Select;
import java.util.List;
import java.util.function.Consumer;
import org.springframework.data.domain.Sort;

/** All that a query says. It is changed only as a fresh copy, before anyone else can see it. */
public final class QuerySpec {

    public final ModelTable table;
    public List<Criterion> criteria = List.of();
    public List<Sort.Order> order = List.of();
    public Visibility visibility = Visibility.LIVE;
    public long limit = Select.NO_LIMIT;
    public long offset;
    public boolean locking;

    public QuerySpec(ModelTable table) {
        this.table = table;
    }

    public QuerySpec with(Consumer<QuerySpec> change) {
        QuerySpec copy = new QuerySpec(table);
        copy.criteria = criteria;
        copy.order = order;
        copy.visibility = visibility;
        copy.limit = limit;
        copy.offset = offset;
        copy.locking = locking;
        change.accept(copy);
        return copy;
    }

    public boolean isSliced() {
        return limit != Select.NO_LIMIT || offset > 0;
    }

    /** Narrows the query to a part of its own rows. */
    public QuerySpec slice(long skipped, long rows) {
        return with(copy -> {
            copy.offset = offset + skipped;
            copy.limit = limit == Select.NO_LIMIT ? rows : Math.max(0, Math.min(rows, limit - skipped));
        });
    }
}
