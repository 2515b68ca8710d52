package dev.modelorm.internal.read;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.sql.Expr;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parts of one statement that are worked out again at each run: each test of a value, and each table's filters. The
 * code that compiles a query fills them, so a tenant, a global scope or a newly met stored form is never remembered.
 * Changed only while the statement is compiled.
 */
final class Gaps {

    /** What differs between the runs of one shape. */
    record Run(Compilation compilation, List<Criterion.Test> tests, List<List<Object>> keys) {}

    private final List<Function<Run, Expr>> fillers = new ArrayList<>();

    /** The tables beside the query's own, which another tenant may have in another shard. */
    private final List<ModelTable> tables = new ArrayList<>(0);

    private boolean hasTenants;
    private boolean reusable = true;

    /** The filler must hold on to nothing of the run that it was made in. */
    Expr add(Expr content, Function<Run, Expr> filler) {
        // A condition that says nothing is left out of its statement, so there is no place for a gap.
        if (content.equals(Expr.TRUE)) {
            reusable = false;
            return content;
        }
        fillers.add(filler);
        return new Expr.Gap(fillers.size() - 1, content);
    }

    void dependOn(ModelTable root, ModelTable table) {
        hasTenants |= !table.type().tenant().isEmpty();
        if (table != root && !tables.contains(table)) {
            tables.add(table);
        }
    }

    /** Called when a part outside the gaps could differ in the next run. */
    void preventReuse() {
        reusable = false;
    }

    boolean isReusable(RowFilters filters) {
        return reusable && !spansTenants(filters);
    }

    /** What stands in each gap in this run; null if the statement around them does not fit it. */
    @Nullable
    List<Expr> contents(
            RowFilters filters, JdbcDatabase database, List<Criterion.Test> tests, List<List<Object>> keys) {
        if (spansTenants(filters)) {
            return null;
        }
        for (int i = 0; i < tables.size(); i++) {
            if (filters.tables().of(tables.get(i).type().javaClass()) != tables.get(i)) {
                return null;
            }
        }
        Run run = new Run(new Compilation(filters, database), tests, keys);
        List<Expr> contents = new ArrayList<>(fillers.size());
        for (int i = 0; i < fillers.size(); i++) {
            Expr content = fillers.get(i).apply(run);
            if (content.equals(Expr.TRUE)) {
                return null;
            }
            contents.add(content);
        }
        return run.compilation().hasPartsThatNoGapTakes() ? null : contents;
    }

    /**
     * Across tenants, joins and the order also name the tenant's columns, so the statement differs outside its gaps.
     */
    private boolean spansTenants(RowFilters filters) {
        return hasTenants && filters.tenancy().view().across();
    }
}
