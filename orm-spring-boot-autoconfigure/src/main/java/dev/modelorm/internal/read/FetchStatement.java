package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A plan's statement with the joins of {@code fetch}, and how to take its result apart. */
record FetchStatement(Select select, FetchResult result) {

    /** As many rows as {@code first()} and {@code one()} ask for. */
    static final int FEW = 2;

    /** Null if there is nothing that the plan can join. */
    static @Nullable FetchStatement of(Plan plan, QuerySpec spec) {
        Prefetch prefetch = spec.prefetch;
        Sources sources = plan.sources();
        if (prefetch == null
                || sources == null
                || !prefetch.joined.isEmpty()
                || !takesJoins(plan, spec, sources.compilation)) {
            return null;
        }
        sources.compilation.dependOn(
                plan.table().mapping().columns(plan.table().type().key()));
        Select own = plan.select();
        RowKey key = sources.givesEachRowOnce() ? RowKey.among(plan.table().mapping(), plan.columns(), 0) : null;
        boolean single = key != null && asksForOneKey(spec, sources);
        boolean few = single || (own.limit != Select.NO_LIMIT && own.limit <= FEW);
        FetchJoins joins = new FetchJoins(
                own,
                sources.compilation,
                key == null
                        ? FetchJoins.Parents.INDISTINGUISHABLE
                        : few ? FetchJoins.Parents.FEW : FetchJoins.Parents.MANY,
                prefetch.mayJoinToMany);
        List<JoinedRelation> relations = joins.fromRoot(prefetch.paths, sources.root, plan.columns());
        if (relations.isEmpty()) {
            return null;
        }
        boolean sliced = own.isSliced() && !(single && own.offset == 0 && own.limit != 0);
        Select select = sliced && joins.repeats
                ? joinedToSlicedKeys(own, sources, requireNonNull(key), joins)
                : joinedDirectly(own, sliced, joins);
        List<Ordering> order = single ? List.of() : own.order;
        if (key != null && !single && !sliced && !spec.stable && spec.demand == null) {
            // A join would shuffle the rows that the application's order leaves tied.
            order = Lists.concat(
                    order,
                    key.columns().stream()
                            .map(column -> Ordering.ascending(column.after(sources.root.qualifier())))
                            .toList());
        }
        select.order = Lists.concat(order, joins.order);
        return new FetchStatement(select, new FetchResult(joins.tables, relations, joins.repeats ? key : null));
    }

    /** A lock must not spread to the relations, and a replica must not answer for them. */
    private static boolean takesJoins(Plan plan, QuerySpec spec, Compilation compilation) {
        return spec.joins.isEmpty()
                && spec.lock == RowLock.NONE
                && spec.declared == null
                && compilation.rawParts == 0
                && !plan.select().distinct
                && !(spec.replica && compilation.database.dataSource() instanceof ReplicatedDataSource);
    }

    /**
     * Whether the conditions fix the whole primary key. Such a query needs no order, and its limit cuts nothing off.
     */
    private static boolean asksForOneKey(QuerySpec spec, Sources sources) {
        ModelType type = sources.root.type();
        for (Attribute part : type.key()) {
            boolean given = false;
            for (Criterion criterion : spec.criteria) {
                given |= criterion instanceof Criterion.Comparison test
                        && test.operator() == Operator.EQUAL
                        && test.value() != null
                        && test.path().equals(part.name());
            }
            if (!given) {
                return false;
            }
        }
        return JoinKeys.keyIdentifiesOneRow(sources.compilation.filters, sources.root.table());
    }

    private static Select joinedDirectly(Select own, boolean sliced, FetchJoins joins) {
        Select select = new Select(joins.columns, own.from);
        select.joins = joins.joins;
        select.keyTable = own.keyTable;
        select.where = own.where;
        if (sliced) {
            select.limit = own.limit;
            select.offset = own.offset;
        }
        return select;
    }

    /**
     * A limit must count the query's own rows, not the joined ones. So a derived table picks the keys within the limit,
     * and the query's table and the relations are joined to that.
     */
    private static Select joinedToSlicedKeys(Select own, Sources sources, RowKey key, FetchJoins joins) {
        String alias = sources.compilation.newAlias();
        List<Expr> parts = key.columns().stream()
                .map(column -> column.after(sources.root.qualifier()))
                .toList();
        Select keys = new Select(Expr.numbered(parts), own.from);
        keys.joins = own.joins;
        keys.where = own.where;
        keys.order = own.order;
        keys.limit = own.limit;
        keys.offset = own.offset;
        Expr same = Expr.all(IntStream.range(0, parts.size())
                .<Expr>mapToObj(i -> new Expr.Binary(parts.get(i), "=", new Expr.Text(alias + ".c" + i)))
                .toList());
        Select select = new Select(joins.columns, new Source.Derived(keys, alias));
        select.joins = Lists.concat(List.of(FetchJoins.left(own.from, same)), joins.joins);
        return select;
    }
}
