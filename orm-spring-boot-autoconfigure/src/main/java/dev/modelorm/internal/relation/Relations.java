package dev.modelorm.internal.relation;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.jdbc.Telemetry;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.mapping.Members;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.NamedAccess;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Siblings;
import dev.modelorm.internal.mapping.Tracking;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.scope.UndoStep;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Fills models' relations: on first use for all siblings, or ahead of it along paths. Thread-safe. */
public final class Relations {

    private final RelationLoader loader;
    private final Tables tables;
    private final Tenancy tenancy;
    private final Transactions transactions;
    private final Telemetry telemetry;

    public Relations(
            RelationLoader loader, Tables tables, Tenancy tenancy, Transactions transactions, Telemetry telemetry) {
        this.loader = loader;
        this.tables = tables;
        this.tenancy = tenancy;
        this.transactions = transactions;
        this.telemetry = telemetry;
    }

    public void loadLazily(Model model, Relation declared) {
        ModelTable home = tables.adopt(model);
        // A reference that was bound before its model was attached has only the class's description.
        Relation relation = home.type().requireRelation(declared.name());
        Object loadedFor = guardFor(relation);
        if (isLoaded(model, relation, loadedFor)) {
            return;
        }
        boolean confined = RelationLoader.isConfined(relation)
                && !relation.owner().tenant().isEmpty();
        ModelTable table = confined ? tenancy.as(tenancy.viewOf(model, home.type()), () -> tables.link(model)) : home;
        if (confined) {
            tenancy.requireOwn(model, table, "load " + relation + " of");
        }
        if (relation.isEdited(model) && relation.isToMany() && requireNonNull(relation.members(model)).stored != null) {
            throw new WrongTenantException(
                    relation + " has unsaved changes that were made as another tenant. Save or undo them as that one.");
        }
        // A sibling may come twice, which does no harm, as it has no edits.
        List<Model> owners = new ArrayList<>(List.of(model));
        for (Model sibling : Siblings.others(model)) {
            if (isWaiting(sibling, relation, loadedFor) && (!confined || tenancy.owns(sibling, table))) {
                owners.add(sibling);
            }
        }
        QuerySpec targets = loader.targets(relation);
        targets.tracking =
                ModelAccess.state(model).tracking() == Tracking.UNTRACKED ? Tracking.UNTRACKED : Tracking.TRACKED;
        telemetry.lazyBatches.increment();
        fill(owners, relation, targets, loadedFor, false);
    }

    /** Finishes the models that a query or a find hands out. */
    public void complete(List<Model> models, List<QuerySpec.Eager> eager, Tracking tracking) {
        if (models.isEmpty()) {
            return;
        }
        ModelType type = ModelTypes.of(models.get(0));
        for (Relation relation : type.relations()) {
            if (relation.kind() != Relation.Kind.TO_ONE) {
                long epoch = transactions.scopes().epoch();
                models.forEach(model -> refreshLater(model, relation, epoch));
            }
        }
        if (!eager.isEmpty()) {
            loadEagerly(type, Lists.distinctInstances(models), eager, tracking);
        }
    }

    /** A model that is read again gives its whole, present children. One that is merely held keeps what it has. */
    private static void refreshLater(Model model, Relation relation, long epoch) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(model);
            Model child = Refs.peek(ref);
            if (epoch > 0
                    && ref.isLoaded()
                    && !Refs.wasSet(ref)
                    && !Refs.isShown(ref)
                    && (child == null || !child.isDirty())) {
                relation.unload(model);
            }
            return;
        }
        Members members = relation.members(model);
        if (members != null
                && members.stored != null
                && (members.narrowed || members.epoch != epoch)
                && !members.isEdited()) {
            members.stale = true;
            members.shown &= !members.narrowed;
        }
    }

    private void loadEagerly(ModelType type, List<Model> owners, List<QuerySpec.Eager> paths, Tracking tracking) {
        Map<String, List<QuerySpec.Eager>> byFirstStep = paths.stream()
                .collect(Collectors.groupingBy(
                        eager -> Names.steps(eager.path()).get(0), LinkedHashMap::new, Collectors.toList()));
        byFirstStep.forEach((name, branches) -> {
            Relation relation = type.requireRelation(name);
            QuerySpec whole = loader.targets(relation);
            QuerySpec targets = whole.with(copy -> copy.order = List.of());
            List<QuerySpec.Eager> further = new ArrayList<>();
            for (QuerySpec.Eager branch : branches) {
                if (branch.path().equals(name)) {
                    targets = branch.narrowing().apply(targets);
                } else {
                    further.add(new QuerySpec.Eager(branch.path().substring(name.length() + 1), branch.narrowing()));
                }
            }
            boolean narrowed = !targets.criteria.isEmpty()
                    || targets.isSliced()
                    || targets.visibility != whole.visibility
                    || targets.unscoped
                    || !targets.order.isEmpty()
                    || !targets.only.isEmpty();
            targets = targets.with(copy -> {
                copy.order = Lists.concat(copy.order, whole.order);
                copy.tracking = tracking;
            });
            List<Model> unedited =
                    owners.stream().filter(owner -> !relation.isEdited(owner)).toList();

            fill(unedited, relation, targets, guardFor(relation), narrowed);
            owners.forEach(owner -> show(owner, relation));
            further.addAll(targets.eager);
            if (!further.isEmpty()) {
                loadEagerly(
                        relation.target(),
                        Lists.distinctInstances(owners.stream()
                                .flatMap(owner -> relation.held(owner).stream())
                                .filter(model -> !model.isFresh())
                                .toList()),
                        further,
                        tracking);
            }
        });
    }

    private void fill(
            List<Model> owners, Relation relation, QuerySpec targets, @Nullable Object loadedFor, boolean narrowed) {
        if (owners.isEmpty()) {
            return;
        }
        List<List<Model>> found = transactions.scopes().within(() -> loader.read(owners, relation, targets));
        long epoch = transactions.scopes().epoch();
        boolean pointsBack = (relation.kind() == Relation.Kind.HAS_MANY || relation.kind() == Relation.Kind.HAS_ONE)
                && !relation.inverse().crossesTenants();
        List<Model> all = new ArrayList<>(found.stream().mapToInt(List::size).sum());
        for (int i = 0; i < owners.size(); i++) {
            Model owner = owners.get(i);
            List<Model> models = found.get(i);
            all.addAll(models);
            if (relation.isToMany()) {
                Members members = requireNonNull(relation.members(owner));
                members.fill(models);
                members.loadedFor = loadedFor;
                members.narrowed = narrowed;
                members.epoch = epoch;
            } else {
                Refs.resolve(relation.ref(owner), models.isEmpty() ? null : models.get(0), loadedFor);
            }
            if (pointsBack) {
                pointBack(models, relation.inverse(), owner, targets.tracking);
            }
        }
        Siblings.regroup(relation.target(), all);
        forgetOnRollback(owners, relation);
    }

    /** A child's way back to its parent needs no query. */
    private static void pointBack(List<Model> children, Relation inverse, Model parent, Tracking tracking) {
        ModelState state = ModelAccess.state(parent);
        if (children.isEmpty()
                || state.tracking() != tracking
                || Arrays.asList(requireNonNull(state.stored)).contains(Marker.ABSENT)
                || inverse.targetClass() != parent.getClass()) {
            return;
        }
        int column = inverse.own().get(0).index();
        for (int i = 0; i < children.size(); i++) {
            Model child = children.get(i);
            Ref<Model> ref = inverse.ref(child);
            // The very object that was read means that the key has not been edited.
            if (!ref.isLoaded()
                    && ModelAccess.state(child).tracking() == tracking
                    && Refs.rawKey(ref) == requireNonNull(ModelAccess.state(child).stored)[column]) {
                Refs.resolve(ref, parent, null);
            }
        }
    }

    /** What was loaded after a write of this transaction may be gone with it. */
    private void forgetOnRollback(List<Model> owners, Relation relation) {
        for (Transaction transaction :
                relation.kind() == Relation.Kind.TO_ONE ? List.<Transaction>of() : transactions.withWrites()) {
            owners.forEach(owner -> transaction.record(UndoStep.of(owner, () -> {
                if (!relation.isEdited(owner)) {
                    relation.unload(owner);
                }
            })));
        }
    }

    private static void show(Model owner, Relation relation) {
        if (!relation.isToMany()) {
            Refs.show(relation.ref(owner), true);
            return;
        }
        Members members = relation.members(owner);
        if (members != null) {
            members.get();
            members.shown = true;
        }
    }

    private @Nullable Object guardFor(Relation relation) {
        return relation.crossesTenants() ? tenancy.view() : null;
    }

    private static boolean isWaiting(Model sibling, Relation relation, @Nullable Object loadedFor) {
        if (isLoaded(sibling, relation, loadedFor) || relation.isEdited(sibling)) {
            return false;
        }
        for (Attribute attribute : relation.own()) {
            if (!NamedAccess.isLoaded(sibling, ModelAccess.state(sibling), attribute)) {
                return false;
            }
        }
        return true;
    }

    private static boolean isLoaded(Model model, Relation relation, @Nullable Object loadedFor) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(model);
            return Refs.wasSet(ref) || (ref.isLoaded() && Objects.equals(Refs.loadedFor(ref), loadedFor));
        }
        Members members = relation.members(model);
        return members == null
                || (members.stored != null
                        && (!members.stale || members.isEdited())
                        && Objects.equals(members.loadedFor, loadedFor));
    }
}
