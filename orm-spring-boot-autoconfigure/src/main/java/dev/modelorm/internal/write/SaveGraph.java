package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Claims;
import dev.modelorm.internal.state.Difference;
import dev.modelorm.internal.state.Identities;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Nesting;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.RelationRevision;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The models that one save reaches through relations. Finding them ties added children to their parents. */
final class SaveGraph {

    /** A many-to-many that cannot be written until an outer save has inserted a model at one of its ends. */
    record Postponed(Model owner, Relation relation, Model awaited) {}

    final List<SaveNode> nodes;
    final List<Postponed> postponed = new ArrayList<>(0);
    final List<ChildrenChange> childrenChanges = new ArrayList<>(0);

    /** The children to delete, as the last {@link Reconciliation} found them. */
    final List<Model> orphans = new ArrayList<>(0);

    final RelationRevision revision = new RelationRevision();

    /** References to a tenant's models from models that all tenants share. */
    final List<Ref<Model>> shared = new ArrayList<>(0);

    private final WriteContext context;
    private final RelationLoader loader;
    private final Predicate<String> rootProperties;
    final Parentage parentage;

    private @Nullable IdentityHashMap<Model, SaveNode> byModel;

    /** The nodes that were reached before hooks ran, and have not been reached again. */
    private @Nullable IdentityHashMap<Model, SaveNode> unreached;

    /** The predicate picks the properties of the given models that are saved, by name. */
    SaveGraph(WriteContext context, RelationLoader loader, List<Model> roots, Predicate<String> rootProperties) {
        this.context = context;
        this.loader = loader;
        this.parentage = new Parentage(context, revision);
        this.rootProperties = rootProperties;
        this.nodes = new ArrayList<>(roots.size());
        roots.forEach(root -> nodes.add(newNode(root)));
    }

    /** Discovers the graph anew, since hooks may have added models to it and taken others out. */
    void rediscover() {
        for (ChildrenChange change : childrenChanges) {
            if (!change.edits.isEmpty() && requireNonNull(nodeOf(change.owner)).wasReloaded()) {
                // The collection has forgotten its edits, so only the children's references still show them.
                Lists.concat(change.added, change.removed).stream()
                        .filter(child -> ModelState.of(child).isSaving())
                        .forEach(Nesting.LEFT_BY_PARENT::applyTo);
            }
        }
        revision.undoPointing(child -> ModelState.of(child).nesting() != Nesting.LEFT_BY_PARENT);
        shared.clear();
        if (nodes.get(nodes.size() - 1).parent != null) {
            Predicate<SaveNode> droppable = node -> node.parent != null
                    && ModelState.of(node.model).nesting() == Nesting.NONE
                    && !node.mayBeHiddenByRead();
            IdentityHashMap<Model, SaveNode> former = new IdentityHashMap<>();
            nodes.stream().filter(droppable).forEach(node -> former.put(node.model, node));
            unreached = former;
            nodes.removeIf(droppable);
            byModel = null;
        }
        discover();
    }

    /** Gives up the writes of the models that hooks took out. Call it once the graph is reconciled. */
    void dropUnreached(List<SaveNode> ready, List<RowWrite> writes) {
        IdentityHashMap<Model, SaveNode> dropped = unreached;
        unreached = null;
        if (dropped == null) {
            return;
        }
        for (SaveNode node : dropped.values()) {
            if (node.write != null) {
                node.write.revision.undo();
                node.write.revision.endSaving();
            }
        }
        ready.removeIf(node -> dropped.containsKey(node.model));
        writes.removeIf(write -> dropped.containsKey(write.model));
    }

    /** May be called again. {@link Reconciliation} is to follow. */
    void discover() {
        childrenChanges.clear();
        postponed.clear();
        orphans.clear();
        for (int from = 0; from < nodes.size(); ) {
            List<SaveNode> layer = new ArrayList<>(0);
            for (; from < nodes.size(); from++) {
                if (nodes.get(from).mayReachOthers()) {
                    layer.add(nodes.get(from));
                }
            }
            // Relation by relation, so that children of one kind are neighbours and share a batch.
            for (int position = 0; !layer.isEmpty(); position++) {
                int next = position + 1;
                for (SaveNode node : layer) {
                    visit(node, node.type.relations().get(position));
                }
                layer.removeIf(node -> node.type.relations().size() == next);
            }
        }
    }

    /** Whether the application has added or removed anything. */
    boolean hasEdits() {
        return !childrenChanges.isEmpty() && childrenChanges.stream().anyMatch(change -> !change.edits.isEmpty());
    }

    /** Lets the scope's models claim the children of a replaced collection that they have been given. */
    void noteHandOver(ChildrenChange change) {
        Identities scope = context.transactions.scopes().identities();
        if (scope != null && change.replaced != null && !change.removed.isEmpty()) {
            Claims.noteHandOver(change.owner, change.relation, scope);
        }
    }

    List<ChildrenChange> linkChanges() {
        return childrenChanges.isEmpty()
                ? List.of()
                : childrenChanges.stream()
                        .filter(change -> change.isLinked() && change.isChanged())
                        .toList();
    }

    /** Takes the orphans out of the nodes to write, since the application may have passed them too. */
    void dropOrphansFrom(List<SaveNode> ready) {
        if (!orphans.isEmpty()) {
            Set<Model> leaving = Lists.identitySet(orphans);
            ready.stream()
                    .filter(node -> leaving.contains(node.model))
                    .forEach(node -> requireNonNull(node.write).revision.undo());
            ready.removeIf(node -> leaving.contains(node.model));
        }
    }

    /** The databases of the children that are to be let go. */
    List<JdbcDatabase> databasesOfLeaving() {
        return childrenChanges.stream()
                .flatMap(change -> change.leaving().stream().limit(1))
                .map(child -> context.attacher.tableOf(child).database())
                .distinct()
                .toList();
    }

    @Nullable
    SaveNode nodeOf(Model model) {
        return index().get(model);
    }

    /** Puts back the references that were set on children. */
    void reverse() {
        revision.undo();
    }

    boolean isSaved(SaveNode node, Relation relation) {
        return node.parent != null || node.write == null || !node.write.relationsLeftOut.contains(relation);
    }

    boolean isSaved(SaveNode node, String property) {
        return node.parent != null || rootProperties.test(property);
    }

    private void visit(SaveNode node, Relation relation) {
        if (!isSaved(node, relation)) {
            return;
        }
        if (relation.kind() == Relation.Kind.TO_ONE) {
            Model target = Refs.assigned(relation.ref(node.model));
            if (target != null && relation.crossesTenants()) {
                shared.add(relation.ref(node.model));
            }
            if (target != null && !target.isFresh() && relation.keyIn(relation.ref(node.model)) == null) {
                throw new InvalidValueException(relation + " points at a " + relation.target() + " whose "
                        + Attribute.names(relation.theirs()) + " is null or was not loaded. Load it whole.");
            }
            if (target != null && target.isFresh()) {
                add(target, node, relation.name(), -1);
            }
            if (target != null
                    && Changes.isChanged(
                            node.model,
                            ModelState.of(node.model),
                            relation.own().get(0))) {
                parentage.requireSameTenant(node.model, node.type, target);
            }
            return;
        }
        ChildrenChange change =
                !node.descends ? null : relation.isToMany() ? ofMany(node.model, relation) : ofOne(node, relation);
        if (change == null || postpone(change)) {
            return;
        }
        childrenChanges.add(change);
        for (Model child : change.added) {
            if (change.isLinked()) {
                parentage.requireSameTenant(node.model, node.type, child);
            } else {
                parentage.tie(child, relation.inverse(), node.model);
            }
        }
        List<Model> putBack = change.withRows(change.edits.putBack());
        if (!change.isLinked()) {
            putBack.forEach(child -> parentage.takeBack(change, child));
        }
        Set<Model> added = Lists.identitySet(change.added);
        added.addAll(putBack);
        ToMany many = relation.isToMany() ? ToMany.of(node.model, relation) : null;
        for (int i = 0; i < change.edits.held().size(); i++) {
            Model child = change.edits.held().get(i);
            boolean reached = !ModelState.of(child).isGone() && (many == null || many.reaches(child));
            if ((reached || added.contains(child)) && nodeOf(child) == null) {
                SaveNode next = add(child, node, relation.name(), relation.isToMany() ? i : -1);
                // What a many-to-many's members hold in turn belongs to them.
                next.descends = !change.isLinked() || child.isFresh();
                next.viaParent = change.isLinked() ? null : relation.inverse();
                next.storedIn = added.contains(child) ? null : many;
            }
        }
    }

    private boolean postpone(ChildrenChange change) {
        if (!change.isLinked() || !change.isChanged()) {
            return false;
        }
        Optional<Model> awaited = Stream.concat(Stream.of(change.owner), change.added.stream())
                .filter(this::isInsertedByOuterSave)
                .findFirst();
        awaited.ifPresent(model -> postponed.add(new Postponed(change.owner, change.relation, model)));
        return awaited.isPresent();
    }

    private boolean isInsertedByOuterSave(Model model) {
        if (!InnerSaves.isBeingInserted(model)) {
            return false;
        }
        SaveNode node = unreached != null && unreached.containsKey(model) ? unreached.get(model) : nodeOf(model);
        return node == null || node.write == null || !node.write.revision.hasBegunSaving();
    }

    private @Nullable ChildrenChange ofMany(Model owner, Relation relation) {
        RelationRevision.receive(owner, relation);
        if (relation.kind() == Relation.Kind.HAS_MANY
                && !ToMany.borrowed(owner, relation).isEmpty()) {
            throw new InvalidDataAccessApiUsageException(
                    relation + " is the collection of another " + relation.owner()
                            + ", as in a copy, and saving it would take that one's children away. Give this model a collection of its own, with new children, or add() those that are to move.");
        }
        Collection<Model> held = relation.collection(owner);
        if (ToMany.of(owner, relation) == null
                && held != null
                && !ModelState.of(owner).isFresh()) {
            List<Model> replaced = stored(owner, relation);
            ChildrenChange change =
                    new ChildrenChange(owner, relation, Difference.between(replaced, held, relation.target()));
            change.replaced = replaced;
            return change;
        }
        Difference edits = ToMany.adding(owner, relation).difference();
        return edits == null ? null : new ChildrenChange(owner, relation, edits);
    }

    private @Nullable ChildrenChange ofOne(SaveNode node, Relation relation) {
        Ref<Model> ref = relation.ref(node.model);
        Model child = ToOne.peek(ref);
        if (Refs.wasSet(ref)) {
            return new ChildrenChange(
                    node.model,
                    relation,
                    Difference.between(
                            node.model.isFresh() ? List.of() : stored(node.model, relation),
                            child == null ? List.of() : List.of(child),
                            relation.target()));
        }
        if (Refs.rawKey(ref) != null) {
            throw new InvalidDataAccessApiUsageException(
                    relation + " is a @HasOne, which has no column to put a key in. Use set(model).");
        }
        if (child != null && !ModelState.of(child).isGone() && RelationContents.reachesChild(node.model, relation)) {
            add(child, node, relation.name(), -1);
        }
        return null;
    }

    private List<Model> stored(Model owner, Relation relation) {
        return loader.read(List.of(owner), relation, loader.targets(relation)).get(0);
    }

    SaveNode add(Model model, SaveNode parent, String step, int index) {
        return index().computeIfAbsent(model, unused -> {
            SaveNode former = unreached == null ? null : unreached.remove(model);
            SaveNode node = former != null ? former : newNode(model);
            node.reachFrom(parent, step, index);
            nodes.add(node);
            return node;
        });
    }

    private SaveNode newNode(Model model) {
        return new SaveNode(model, context.attacher.attach(model).type());
    }

    private IdentityHashMap<Model, SaveNode> index() {
        if (byModel == null) {
            byModel = new IdentityHashMap<>(nodes.size());
            for (SaveNode node : nodes) {
                byModel.put(node.model, node);
            }
        }
        return byModel;
    }
}
