package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the relations that one statement can read beside its own rows, and gathers their joins. */
final class FetchJoins {

    /** Both are well within every engine's limits. */
    private static final int MOST_JOINS = 24;

    private static final int MOST_COLUMNS = 1000;

    /** What the query's own rows are like, which decides whether a join may repeat them. */
    enum Parents {
        /** They have no key to merge repeated rows by, so no join may repeat them. */
        INDISTINGUISHABLE,
        MANY,
        /** So few that it matters little if they lead to the same children. */
        FEW
    }

    /** The joins to a relation's targets, and the order of those. */
    private record Step(QualifiedTable target, List<Source.Joined> joins, List<Ordering> order) {}

    final List<Source.Joined> joins;
    final List<Expr> columns;
    final List<ModelTable> tables = new ArrayList<>();

    /** The order of the joined to-many's targets, if there is one. */
    List<Ordering> order = List.of();

    /** Whether the result may have several rows for one of the query's own. */
    boolean repeats;

    private final Compilation compilation;
    private final RowFilters filters;
    private final Parents parents;
    private boolean mayJoinToMany;
    private int width;

    FetchJoins(Select select, Compilation compilation, Parents parents, boolean mayJoinToMany) {
        this.joins = new ArrayList<>(select.joins);
        this.columns = new ArrayList<>(select.columns);
        this.width = columns.size();
        this.compilation = compilation;
        this.filters = compilation.filters;
        this.parents = parents;
        this.mayJoinToMany = mayJoinToMany;
    }

    /** Joins what it can of the paths to the query's own table, of which these columns are selected. */
    List<JoinedRelation> fromRoot(List<EagerPath> paths, QualifiedTable root, List<MappedColumn> selected) {
        return along(paths, root, selected, /* shared= */ false);
    }

    /**
     * Joins what it can of the paths.
     *
     * @param ownerColumns the selected columns, where the owners are the query's own rows
     * @param shared whether several of the query's rows may lead to one owner
     */
    private List<JoinedRelation> along(
            List<EagerPath> paths, QualifiedTable owner, @Nullable List<MappedColumn> ownerColumns, boolean shared) {
        if (paths.isEmpty()) {
            return List.of();
        }
        List<JoinedRelation> joined = new ArrayList<>();
        EagerPath.byFirstStep(paths).forEach((name, branches) -> {
            Relation relation = owner.type().relation(name).orElse(null);
            if (relation == null || (relation.isToMany() && (!mayJoinToMany || (shared && parents != Parents.FEW)))) {
                return;
            }
            boolean wanted = false;
            List<EagerPath> further = new ArrayList<>(0);
            for (EagerPath branch : branches) {
                wanted |= branch.joined();
                if (!branch.path().equals(name)) {
                    further.add(branch.after(name));
                } else if (!branch.narrowing().equals(EagerPath.WHOLE)) {
                    return;
                }
            }
            JoinedRelation added = wanted ? add(relation, owner, ownerColumns, further, shared) : null;
            if (added != null) {
                joined.add(added);
            }
        });
        return joined;
    }

    private @Nullable JoinedRelation add(
            Relation relation,
            QualifiedTable owner,
            @Nullable List<MappedColumn> ownerColumns,
            List<EagerPath> further,
            boolean shared) {
        Step step = tryStep(relation, owner);
        if (step == null) {
            return null;
        }
        ModelTable table = step.target().table();
        JoinedColumns own = JoinedColumns.of(step.target(), relation, width);
        List<MappedColumn> all = own.mapping().columns();
        boolean unique = JoinKeys.findsAtMostOneRow(filters, owner.table(), relation, table);
        if (joins.size() + step.joins().size() > MOST_JOINS
                || width + all.size() > MOST_COLUMNS
                || (!unique && (parents == Parents.INDISTINGUISHABLE || (!relation.isToMany() && own.key() == null)))) {
            return null;
        }
        joins.addAll(step.joins());
        columns.add(own.selected());
        tables.add(table);
        width += all.size();
        repeats |= !unique;
        if (relation.isToMany()) {
            mayJoinToMany = false;
            order = step.order();
        }
        return new JoinedRelation(
                relation,
                table,
                own,
                OwnerKey.of(relation, ownerColumns),
                unique,
                along(further, step.target(), null, shared || relation.kind() == Relation.Kind.TO_ONE));
    }

    /** Null if the relation cannot be joined, and needs a statement of its own. */
    private @Nullable Step tryStep(Relation relation, QualifiedTable owner) {
        int rawParts = compilation.rawParts;
        try {
            Step step = canJoin(relation, owner) ? step(relation, owner) : null;
            return compilation.rawParts == rawParts ? step : null;
        } catch (RuntimeException refused) {
            // A missing tenant or a failing global scope matters only if there are owners, whose load then throws it.
            compilation.preventReuse();
            return null;
        }
    }

    private boolean canJoin(Relation relation, QualifiedTable owner) {
        // Across tenants, each owner's relation is read as its own tenant, with that one's shard and global scope.
        if (JoinKeys.spansTenants(filters, owner.type()) || JoinKeys.spansTenants(filters, relation.target())) {
            compilation.preventReuse();
            return false;
        }
        ModelTable target = filters.tables().of(relation.targetClass());
        compilation.dependOn(target);
        if (target.database() != compilation.database) {
            return false;
        }
        if (relation.kind() != Relation.Kind.MANY_TO_MANY) {
            return JoinKeys.agree(owner.table(), relation, target);
        }
        LinkTable link = filters.tables().link(relation, owner.table());
        return link.database() == compilation.database
                && JoinKeys.agree(owner.table().mapping().column(relation.own().get(0)), link.own());
    }

    private @Nullable Step step(Relation relation, QualifiedTable owner) {
        QuerySpec targets = QuerySpec.targetsOf(relation, filters.tables());
        String alias = "orm_f" + tables.size();
        RelationJoin related = RelationJoin.along(
                compilation, owner, relation, compilation.dialect().alias(alias), targets.visibility);
        // SQLite would work out a join in brackets for the whole link table.
        List<Source.Joined> toTargets = related.source() instanceof Source.Pair pair
                ? List.of(left(pair.first(), related.on()), left(pair.second(), pair.on()))
                : List.of(left(related.source(), related.on()));
        if (!relation.isToMany()
                || (relation.kind() == Relation.Kind.HAS_MANY
                        && KeyedLoader.isOrderedByNumericKeyAlone(targets, relation.target()))) {
            return new Step(related.target(), toTargets, List.of());
        }
        // This query is compiled only for its order. The join above already has the filters.
        targets.alias = alias;
        targets.unscoped = true;
        QueryCompiler sorting =
                new QueryCompiler(compilation, null, targets, related.target().table());
        List<Ordering> sorted =
                sorting.order().stream().map(QueryOrder.Sorted::ordering).toList();
        return sorting.sources.givesEachRowOnce()
                ? new Step(related.target(), Lists.concat(toTargets, sorting.sources.joins), sorted)
                : null;
    }

    static Source.Joined left(Source source, Expr on) {
        return new Source.Joined(Source.JoinKind.LEFT, source, on);
    }
}
