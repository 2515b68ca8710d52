package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Members;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.scope.UndoStep;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The models that one save reaches through relations. Finding them ties added children to their parents, and frees removed ones. */
final class SaveGraph {

    /** One model, and the way to it from the model that the application saved. */
    static final class Node {
        final Model model;
        final ModelType type;
        final @Nullable Node parent;
        private final String step;
        private final int index;
        boolean descends = true;
        boolean freed;

        @Nullable
        RowWrite write;

        Node(Model model, ModelType type, @Nullable Node parent, String step, int index) {
            this.model = model;
            this.type = type;
            this.parent = parent;
            this.step = step;
            this.index = index;
        }

        boolean mayReachOthers() {
            List<Relation> relations = type.relations();
            for (int i = 0; i < relations.size(); i++) {
                if (relations.get(i).kind() != Relation.Kind.TO_ONE
                        || Refs.assigned(relations.get(i).ref(model)) != null) {
                    return true;
                }
            }
            return false;
        }

        Node root() {
            Node root = this;
            while (root.parent != null) {
                root = root.parent;
            }
            return root;
        }

        String pathTo(String property) {
            Deque<String> steps = new ArrayDeque<>(property.isEmpty() ? List.of() : List.of(property));
            for (Node node = this; node.parent != null; node = node.parent) {
                steps.push(node.step + (node.index < 0 ? "" : "[" + node.index + "]"));
            }
            return String.join(".", steps);
        }
    }

    final List<Node> nodes;
    final List<Membership> memberships = new ArrayList<>(0);

    private final WriteContext context;
    private final RelationLoader loader;
    private final Predicate<String> rootRelations;
    private final Deque<Runnable> reversals = new ArrayDeque<>(0);

    /** References to a tenant's models from models that all tenants share. */
    private final List<Ref<Model>> shared = new ArrayList<>(0);

    private @Nullable IdentityHashMap<Model, Node> byModel;

    /** The predicate picks the relations of the given models that are saved, by name. */
    SaveGraph(WriteContext context, RelationLoader loader, List<Model> roots, Predicate<String> rootRelations) {
        this.context = context;
        this.loader = loader;
        this.rootRelations = rootRelations;
        this.nodes = new ArrayList<>(roots.size());
        roots.forEach(
                root -> nodes.add(new Node(root, context.tables.adopt(root).type(), null, "", -1)));
    }

    /** May be called again, after hooks have changed the models. */
    void discover() {
        memberships.clear();
        for (int from = 0; from < nodes.size(); ) {
            List<Node> layer = new ArrayList<>(0);
            for (; from < nodes.size(); from++) {
                if (nodes.get(from).mayReachOthers()) {
                    layer.add(nodes.get(from));
                }
            }
            // Relation by relation, so that children of one kind are neighbours and share a batch.
            for (int position = 0; !layer.isEmpty(); position++) {
                int next = position + 1;
                for (Node node : layer) {
                    visit(node, node.type.relations().get(position));
                }
                layer.removeIf(node -> node.type.relations().size() == next);
            }
        }
        // Only now, since a child may have moved from one parent to another.
        for (Membership membership : memberships) {
            if (membership.relation.kind() != Relation.Kind.MANY_TO_MANY) {
                membership.removed.forEach(child -> free(membership, child));
            }
        }
    }

    @Nullable
    Node nodeOf(Model model) {
        return index().get(model);
    }

    /** Puts back the references that were set on children. */
    void reverse() {
        while (!reversals.isEmpty()) {
            reversals.pop().run();
        }
    }

    /** Marks the relations as stored, until a rollback. */
    void settle() {
        for (Membership membership : memberships) {
            if (membership.isChanged()
                    || !membership.relation.isToMany()
                    || membership.relation.members(membership.owner) == null) {
                reversals.push(membership.settle(membership.relation.crossesTenants() ? context.tenancy.view() : null));
            }
        }
        for (Ref<Model> ref : shared) {
            Model target = Refs.assigned(ref);
            if (target != null && !target.isFresh()) {
                reversals.push(Refs.remember(ref));
                ref.setKey(ref.key());
                Refs.resolve(ref, target, context.tenancy.view());
                Refs.show(ref, true);
            }
        }
        if (!reversals.isEmpty()) {
            UndoStep step = UndoStep.of(nodes.get(0).model, this::reverse);
            // Each owner keeps the step alive, and whichever database rolls back runs it.
            Set<JdbcDatabase> databases = new HashSet<>();
            nodes.stream()
                    .map(node -> node.write)
                    .filter(Objects::nonNull)
                    .forEach(write -> databases.add(write.table.database()));
            memberships.forEach(membership ->
                    databases.add(context.tables.link(membership.owner).database()));
            Lists.distinctInstances(Stream.concat(
                                    memberships.stream().map(membership -> membership.owner),
                                    shared.stream().map(Refs::owner))
                            .toList())
                    .forEach(owner ->
                            databases.forEach(database -> context.journal(database, UndoStep.of(owner, step::undo))));
        }
    }

    private void visit(Node node, Relation relation) {
        if (node.parent == null && !rootRelations.test(relation.name())) {
            return;
        }
        if (relation.kind() == Relation.Kind.TO_ONE) {
            Model target = Refs.assigned(relation.ref(node.model));
            if (target != null && relation.crossesTenants()) {
                shared.add(relation.ref(node.model));
            }
            if (target != null && !target.isFresh() && relation.keyIn(relation.ref(node.model)) == null) {
                throw new InvalidValueException(relation + " points at a " + relation.target() + " whose "
                        + Changes.names(relation.theirs()) + " is null or was not loaded. Load it whole.");
            }
            if (target != null && target.isFresh()) {
                add(target, node, relation.name(), -1);
            } else if (target != null
                    && Changes.isChanged(
                            node.model,
                            ModelAccess.state(node.model),
                            relation.own().get(0))) {
                requireSameTenant(node.model, node.type, target);
            }
            return;
        }
        Membership membership =
                !node.descends ? null : relation.isToMany() ? ofMany(node.model, relation) : ofOne(node, relation);
        if (membership == null) {
            return;
        }
        memberships.add(membership);
        boolean linked = relation.kind() == Relation.Kind.MANY_TO_MANY;
        for (Model child : membership.added) {
            if (linked) {
                requireSameTenant(node.model, node.type, child);
            } else {
                tie(child, relation.inverse(), node.model);
            }
        }
        Set<Model> added = Lists.identitySet(membership.added);
        for (int i = 0; i < membership.current.size(); i++) {
            Model child = membership.current.get(i);
            if ((!ModelAccess.state(child).gone || added.contains(child)) && nodeOf(child) == null) {
                // What a many-to-many's members hold in turn belongs to them.
                add(child, node, relation.name(), relation.isToMany() ? i : -1).descends = !linked || child.isFresh();
            }
        }
    }

    private @Nullable Membership ofMany(Model owner, Relation relation) {
        Members members = relation.members(owner);
        Collection<Model> held = relation.collection(owner);
        if (members == null && held != null && !owner.isFresh()) {
            return new Membership(owner, relation, stored(owner, relation), held);
        }
        members = members != null ? members : relation.wrap(owner, held);
        if (members.stored == null && !members.isEdited()) {
            return null;
        }
        Collection<Model> current = members.isEdited() && !owner.isFresh() ? members.get() : members.peek();
        return new Membership(owner, relation, owner.isFresh() ? List.of() : requireNonNull(members.stored), current);
    }

    private @Nullable Membership ofOne(Node node, Relation relation) {
        Ref<Model> ref = relation.ref(node.model);
        Model child = Refs.peek(ref);
        if (Refs.wasSet(ref)) {
            return new Membership(
                    node.model,
                    relation,
                    node.model.isFresh() ? List.of() : stored(node.model, relation),
                    child == null ? List.of() : List.of(child));
        }
        if (Refs.rawKey(ref) != null) {
            throw new InvalidDataAccessApiUsageException(
                    relation + " is a @HasOne, which has no column to put a key in. Use set(model).");
        }
        if (child != null && !ModelAccess.state(child).gone) {
            add(child, node, relation.name(), -1);
        }
        return null;
    }

    private List<Model> stored(Model owner, Relation relation) {
        return loader.read(List.of(owner), relation, loader.targets(relation)).get(0);
    }

    private void tie(Model child, Relation inverse, Model parent) {
        if (!pointsAt(child, inverse, parent)) {
            Ref<Model> ref = inverse.ref(child);
            reversals.push(Refs.remember(ref));
            ref.set(parent);
            Refs.show(ref, false);
        }
        requireSameTenant(child, inverse.owner(), parent);
    }

    private void free(Membership membership, Model child) {
        Relation inverse = membership.relation.inverse();
        ModelState state = ModelAccess.state(child);
        Node parent = requireNonNull(nodeOf(membership.owner));
        if (state.gone || state.stored == null || inverse.owner().isDeleted(state.stored)) {
            return;
        }
        if (pointsAt(child, inverse, membership.owner)) {
            if (context.tables.link(child).mapping().columns(inverse.own()).stream()
                    .anyMatch(column -> !column.info().nullable())) {
                ValidationErrors errors = new ValidationErrors();
                errors.add(
                        parent.pathTo(membership.relation.name()),
                        "cannot let go of "
                                + Keys.describe(
                                        inverse.owner(),
                                        Keys.values(inverse.owner().key(), state.stored)) + ", because " + inverse
                                + " cannot be null; delete it, or give it another parent");
                throw new ModelValidationException(parent.root().type.name(), errors);
            }
            reversals.push(Refs.remember(inverse.ref(child)));
            inverse.ref(child).setKey(null);
        }
        Node node = add(child, parent, membership.relation.name(), -1);
        node.freed = true;
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean pointsAt(Model child, Relation inverse, Model parent) {
        Ref<Model> ref = inverse.ref(child);
        if (Refs.peek(ref) == parent && (Refs.wasSet(ref) || !parent.isFresh())) {
            return true;
        }
        List<Object> key = inverse.keyIn(ref);
        @Nullable Object[] stored = ModelAccess.state(parent).stored;
        return key != null
                && stored != null
                && Keys.identity(inverse.own(), key).equals(Keys.identity(inverse.theirs(), stored));
    }

    /** Tenants may share keys, so a reference to another's row would silently mean one of the owner's own. */
    private void requireSameTenant(Model owner, ModelType type, Model target) {
        if (!context.tables.adopt(target).type().tenant().isEmpty()) {
            context.tenancy.as(context.tenancy.viewOf(owner, type), () -> {
                context.tenancy.requireOwn(target, context.tables.link(target), "tie a " + type + " to");
                return true;
            });
        }
    }

    private Node add(Model model, Node parent, String step, int index) {
        return index().computeIfAbsent(model, unused -> {
            Node node = new Node(model, context.tables.adopt(model).type(), parent, step, index);
            nodes.add(node);
            return node;
        });
    }

    private IdentityHashMap<Model, Node> index() {
        if (byModel == null) {
            byModel = new IdentityHashMap<>(nodes.size());
            for (Node node : nodes) {
                byModel.put(node.model, node);
            }
        }
        return byModel;
    }
}
