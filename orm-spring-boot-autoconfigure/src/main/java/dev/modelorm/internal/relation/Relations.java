package dev.modelorm.internal.relation;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.EagerPath;
import dev.modelorm.internal.read.JoinedRows;
import dev.modelorm.internal.read.Prefetch;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.state.Attacher;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.RelationFill;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Fills models' relations: on first use for all siblings, or ahead of it along paths. Thread-safe. */
public final class Relations {

    private final RelationLoader loader;
    private final ValueLoader values;
    private final RelationCounter counter;
    private final OriginCheck origins;
    private final Tables tables;
    private final Attacher attacher;
    private final Tenancy tenancy;
    private final Transactions transactions;
    private final Telemetry telemetry;

    public Relations(
            RelationLoader loader,
            ValueLoader values,
            RelationCounter counter,
            OriginCheck origins,
            Tables tables,
            Tenancy tenancy,
            Transactions transactions,
            Telemetry telemetry) {
        this.origins = origins;
        this.values = values;
        this.counter = counter;
        this.loader = loader;
        this.tables = tables;
        this.attacher = new Attacher(tables);
        this.tenancy = tenancy;
        this.transactions = transactions;
        this.telemetry = telemetry;
    }

    /** Returns what the database holds for the model itself. */
    public List<Model> loadLazily(Model model, Relation declared) {
        ModelType type = attacher.attach(model).type();
        // A reference that was bound before its model was attached has only the class's description.
        Relation relation = type.requireRelation(declared.name());
        RelationFill fill = new RelationFill(relation, 1);
        fill.addTouched(model);
        if (!RelationLoader.isConfined(relation) || type.tenant().isEmpty()) {
            return loadWithSiblings(model, fill, relation, sibling -> true);
        }
        Supplier<List<Model>> confined = () -> {
            ModelTable table = tenancy.as(tenancy.viewOf(model, type), () -> attacher.tableOf(model));
            tenancy.requireOwn(model, table, "load " + relation + " of");
            return loadWithSiblings(model, fill, relation, sibling -> tenancy.owns(sibling, table));
        };
        // A relation that was loaded before can be loaded again after its {@code asTenant} block has ended.
        return fill.isRefill(model) && !relation.crossesTenants()
                ? tenancy.as(tenancy.viewForOwner(model, type), confined)
                : confined.get();
    }

    /** What the database holds for the model's relation, without changing the model. */
    public List<Model> stored(Model model, Relation declared) {
        Relation relation = attacher.attach(model).type().requireRelation(declared.name());
        return loader.read(List.of(model), relation, loader.targets(relation)).get(0);
    }

    /** Finishes the models that a query or a find hands out. */
    public void complete(List<Model> models, List<EagerPath> eager, Tracking tracking) {
        complete(models, eager, tracking, List.of());
    }

    /**
     * Finishes the models of {@linkplain QuerySpec#forOneRun one run} of a query, using any rows that were joined to
     * it.
     */
    public void complete(List<Model> models, QuerySpec run) {
        complete(models, run.eager, run.tracking, Prefetch.joinedTo(run));
    }

    private void complete(List<Model> models, List<EagerPath> eager, Tracking tracking, List<JoinedRows> joined) {
        if (models.isEmpty()) {
            return;
        }
        ModelType type = ModelState.typeOf(models.get(0));
        if (!eager.isEmpty()) {
            loadEagerly(type, Lists.distinctInstances(models), eager, tracking, joined);
        }
        Identities scope =
                type.relations().isEmpty() ? null : transactions.scopes().identities();
        if (scope != null && scope.hasRegrouped()) {
            refreshShown(type, models, scope);
        }
    }

    private List<Model> loadWithSiblings(Model model, RelationFill fill, Relation relation, Predicate<Model> allowed) {
        Origin origin = ModelState.of(model).origin();
        if (origin != null) {
            origins.require(model, attacher.tableOf(model), "load " + relation + " of");
        }
        fill.addSiblings(
                model,
                origin == null
                        ? allowed
                        : allowed.and(
                                sibling -> origin.equals(ModelState.of(sibling).origin())));
        QuerySpec targets = loader.targets(relation);
        targets.tracking =
                ModelState.of(model).tracking() == Tracking.UNTRACKED ? Tracking.UNTRACKED : Tracking.TRACKED;
        telemetry.lazyBatches.increment();
        return fill(fill, relation, targets).get(0);
    }

    /**
     * Loads again each shown relation that the scope's writes have made out of date, since JSON and {@code toMap} run
     * no SQL.
     */
    private void refreshShown(ModelType root, List<Model> models, Identities scope) {
        record Level(ModelType type, List<Model> models) {}
        Set<Model> seen = Lists.identitySet(List.of());
        for (Deque<Level> open = new ArrayDeque<>(List.of(new Level(root, models))); !open.isEmpty(); ) {
            Level level = open.poll();
            for (Relation relation : level.type().relations()) {
                List<Model> showing = level.models().stream()
                        .filter(model -> RelationContents.mayShowOldRows(model, relation, scope))
                        .toList();
                if (showing.isEmpty()) {
                    continue;
                }
                QuerySpec targets = loader.targets(relation);
                RelationFill fill = new RelationFill(relation, showing.size());
                Lists.distinctInstances(showing).stream()
                        .filter(model -> RelationContents.showsOldRows(model, relation, scope))
                        .forEach(fill::addUnlessEdited);
                fill(fill, relation, targets);
                open.add(new Level(
                        relation.target(),
                        showing.stream()
                                .flatMap(model -> RelationContents.held(model, relation).stream())
                                .filter(model -> !ModelState.of(model).isFresh() && seen.add(model))
                                .toList()));
            }
        }
    }

    private void loadEagerly(
            ModelType type, List<Model> owners, List<EagerPath> paths, Tracking tracking, List<JoinedRows> joined) {
        EagerPath.byFirstStep(paths).forEach((name, branches) -> {
            Optional<Relation> counted = EagerPath.counted(type, name);
            if (counted.isPresent()) {
                counter.countAhead(owners, counted.get());
            } else if (type.collection(name).isPresent()) {
                values.load(owners, type.collection(name).get());
            } else {
                loadEagerly(type.requireRelation(name), owners, branches, tracking, joined);
            }
        });
    }

    /** The branches are the paths that begin with the relation. */
    private void loadEagerly(
            Relation relation,
            List<Model> owners,
            List<EagerPath> branches,
            Tracking tracking,
            List<JoinedRows> joined) {
        QuerySpec whole = loader.targets(relation);
        QuerySpec asked = whole.order.isEmpty() ? whole : whole.with(copy -> copy.order = List.of());
        List<EagerPath> further = new ArrayList<>(0);
        for (EagerPath branch : branches) {
            if (branch.path().equals(relation.name())) {
                asked = branch.narrowing().apply(asked);
            } else {
                further.add(branch.after(relation.name()));
            }
        }
        further.addAll(asked.eager);
        QuerySpec targets = asked.with(copy -> {
            copy.order = copy.order.isEmpty() ? whole.order : Lists.concat(copy.order, whole.order);
            copy.tracking = tracking;
            copy.joinedRows = JoinedRows.of(relation, joined);
            copy.prefetch = copy.joinedRows == null ? Prefetch.forTargets(relation, further) : null;
        });
        RelationFill fill = new RelationFill(relation, owners.size());
        owners.forEach(fill::addUnlessEdited);
        if (isNarrowed(asked, whole)) {
            fill.narrowed();
        }
        fill(fill, relation, targets);
        owners.forEach(owner -> RelationContents.show(owner, relation));
        if (!further.isEmpty()) {
            List<Model> held = owners.stream()
                    .flatMap(owner -> RelationContents.held(owner, relation).stream())
                    .filter(model -> !model.isFresh())
                    .toList();
            loadEagerly(
                    relation.target(), Lists.distinctInstances(held), further, tracking, Prefetch.joinedTo(targets));
        }
    }

    private static boolean isNarrowed(QuerySpec asked, QuerySpec whole) {
        return !asked.criteria.isEmpty()
                || asked.isSliced()
                || asked.visibility != whole.visibility
                || asked.unscoped
                || !asked.order.isEmpty()
                || !asked.only.isEmpty();
    }

    private List<List<Model>> fill(RelationFill fill, Relation relation, QuerySpec targets) {
        if (fill.owners().isEmpty()) {
            return List.of();
        }
        try (ThreadContext context =
                transactions.enter(tables.declared(relation.targetClass()).database())) {
            Identities scope = context.scope().identities();
            ReadStamp now = scope.now();
            JoinedRows offered = targets.joinedRows;
            JoinedRows joined =
                    offered != null && offered.areUpToDate(now) && fill.accepts(offered.read()) ? offered : null;
            ReadStamp read = joined == null ? now : joined.read();
            if (transactions.hasUncommittedWrites()) {
                fill.afterWrite();
            }
            List<List<Model>> found = loader.read(fill.owners(), relation, targets.with(copy -> {
                copy.demand = fill.demand();
                copy.joinedRows = joined;
            }));
            fill.finish(found, scope, read, relation.crossesTenants() ? tenancy.view() : null);
            return found;
        }
    }
}
