package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.sql.Sql;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A query that is ready for one run.
 *
 * @param joined set if the statement also reads relations
 */
record Prepared(Layout layout, Sql sql, @Nullable Joined joined) {

    /**
     * What {@code fetch} has added to the statement.
     *
     * @param plainSql gives the statement without it
     */
    record Joined(FetchResult result, Supplier<Sql> plainSql) {}

    /** The plan with what the query wants joined to it. */
    static Prepared of(Plan plan, QuerySpec spec) {
        FetchStatement fetch = FetchStatement.of(plan, spec);
        return fetch == null
                ? plan.prepared()
                : new Prepared(
                        plan.layout(),
                        plan.table().render(fetch.select()),
                        new Joined(fetch.result(), () -> plan.table().render(plan.select())));
    }

    ModelTable table() {
        return layout.table;
    }
}
