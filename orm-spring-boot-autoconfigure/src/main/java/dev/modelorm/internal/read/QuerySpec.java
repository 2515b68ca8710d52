package dev.modelorm.internal.read;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.JoinClause;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.state.Tracking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/**
 * All that a query says. It is changed only as a new copy, before anyone else can see it. A field that has a bearing on
 * the statement must also be part of the {@link QueryShape}.
 */
public final class QuerySpec implements Cloneable {

    /** A query that can stand within another. */
    public interface Holder {
        QuerySpec spec();
    }

    /** A selected name or aggregate, or else SQL. */
    public record Selected(String text, @Nullable Expression raw) {}

    public record Joined(Source.JoinKind kind, JoinClause clause) {}

    /** Asked for at each run, since a sharded model's table depends on the tenant. */
    public final Supplier<ModelTable> table;

    public List<Criterion> criteria = List.of();
    public List<Criterion> having = List.of();

    /** Each a {@link Sort.Order} or an {@link Expression}. */
    public List<Object> order = List.of();

    public List<Selected> groups = List.of();
    public List<Selected> selection = List.of();
    public List<Joined> joins = List.of();
    public List<EagerPath> eager = List.of();
    public List<String> only = List.of();
    public Map<String, Expression> expressions = Map.of();
    public @Nullable String alias;
    /** A condition in SQL that names the table's own columns, whatever is joined to it. */
    public @Nullable Function<ModelTable, Expr> declared;

    public Visibility visibility = Visibility.LIVE;
    public RowLock lock = RowLock.NONE;
    public Tracking tracking = Tracking.TRACKED;
    /** How up to date the models' relations must be; null for a query of the application's. */
    public @Nullable Demand demand;

    /** Takes the rows of the relations that are joined to this one run. */
    public @Nullable Prefetch prefetch;

    /** For a relation's targets, the rows that came with its owners. */
    public @Nullable JoinedRows joinedRows;

    public long limit = Select.NO_LIMIT;
    public long offset;
    public boolean unscoped;
    public boolean cached;
    public boolean replica;
    public boolean distinct;
    public boolean everyRow;

    /** Whether the key is added to the order, so that ties fall the same way every time. */
    public boolean stable;

    public boolean reversed;

    public QuerySpec(Supplier<ModelTable> table) {
        this.table = table;
    }

    public QuerySpec(ModelTable table, Visibility visibility) {
        this(() -> table);
        this.visibility = visibility;
    }

    /** The query that gives a relation's targets. A reference still gives a row that is softly deleted. */
    public static QuerySpec targetsOf(Relation relation, Tables tables) {
        tables.requireOwnChildren(relation);
        QuerySpec spec = new QuerySpec(() -> tables.of(relation.targetClass()));
        spec.visibility = relation.kind() == Relation.Kind.TO_ONE ? Visibility.ALL : Visibility.LIVE;
        spec.order = relation.order().isEmpty() ? List.of() : List.copyOf(relation.order());
        spec.stable = relation.isToMany();
        spec.demand = Demand.NONE;
        return spec;
    }

    public QuerySpec with(Consumer<QuerySpec> change) {
        try {
            QuerySpec copy = (QuerySpec) clone();
            change.accept(copy);
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** A copy that collects the rows which {@code fetch} joins to it. Each run needs its own. */
    public QuerySpec forOneRun() {
        Prefetch wanted = Prefetch.forQuery(eager);
        return wanted == null ? this : with(copy -> copy.prefetch = wanted);
    }

    /** Adds to the order that the query has. */
    public QuerySpec orderedBy(Sort sort) {
        if (sort.isUnsorted()) {
            return this;
        }
        List<Object> longer = new ArrayList<>(order);
        sort.forEach(longer::add);
        return with(copy -> copy.order = longer);
    }

    public boolean isSliced() {
        return limit != Select.NO_LIMIT || offset > 0;
    }

    public boolean hasRawOrder() {
        return order.stream().anyMatch(Expression.class::isInstance);
    }

    /** Narrows the query to a part of its own rows, in a stable order. */
    public QuerySpec slice(long skipped, long rows) {
        return with(copy -> {
            copy.stable = true;
            copy.offset = offset + skipped;
            copy.limit = Select.narrowed(limit, skipped, rows);
        });
    }

    /** Enough of its rows to tell one from several, with no order that it did not ask for. */
    public QuerySpec atMostTwo() {
        QuerySpec two = slice(0, 2);
        two.stable = isSliced();
        return two;
    }

    /** The query for counting its rows. A count takes no lock, but it skips the cache, as the locking read does. */
    public QuerySpec unlocked() {
        return lock == RowLock.NONE
                ? this
                : with(copy -> {
                    copy.lock = RowLock.NONE;
                    copy.cached = false;
                });
    }

    public boolean selects() {
        return !selection.isEmpty() || !groups.isEmpty();
    }

    public QuerySpec selecting(List<String> names) {
        return with(copy -> copy.selection =
                names.stream().map(name -> new Selected(name, null)).toList());
    }
}
