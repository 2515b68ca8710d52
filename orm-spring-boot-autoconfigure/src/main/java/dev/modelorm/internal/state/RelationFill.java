package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One load of one relation for many owners. It notes what each owner holds before the query, and fills only those that
 * still hold the same afterwards. So it overwrites no edit, whichever thread makes it.
 */
public final class RelationFill {

    private record Expectation(@Nullable Object before, boolean edited) {}

    private final Relation relation;
    private final List<Model> owners;
    private final List<Expectation> expectations;
    private long since;
    private long period;
    private long latest;
    private int flags;

    public RelationFill(Relation relation, int expectedOwners) {
        this.relation = relation;
        this.owners = new ArrayList<>(expectedOwners);
        this.expectations = new ArrayList<>(expectedOwners);
    }

    public List<Model> owners() {
        return owners;
    }

    /** What the loaded models must pass on to their own relations. */
    public Demand demand() {
        return Demand.ofRelation(since, period);
    }

    /** Whether rows that were read before the owners were added are no older than what any of them holds. */
    public boolean accepts(ReadStamp read) {
        return Math.max(since, latest) <= read.tick();
    }

    /** The query gives only some of the children. */
    public void narrowed() {
        flags |= Validity.NARROWED;
    }

    /** The query runs in a transaction that has written. */
    public void afterWrite() {
        flags |= Validity.AFTER_WRITE;
    }

    /** Whether the owner has had this relation loaded before. */
    public boolean isRefill(Model owner) {
        ToMany many = relation.isToMany() ? ToMany.of(owner, relation) : null;
        return many != null ? many.isLoaded() : !relation.isToMany() && ToOne.peek(relation.ref(owner)) != null;
    }

    /** Adds the model whose relation the application is using, with any edits. */
    public void addTouched(Model owner) {
        if (!relation.isToMany()) {
            expect(owner, relation.ref(owner));
            return;
        }
        ToMany many = ToMany.of(owner, relation);
        Contents contents = many == null ? Contents.UNLOADED : many.contents();
        // The marks of another tenant's contents mean nothing for this one's.
        boolean edited = contents.isTouched()
                && (contents.differs() || contents.validity().isForThisTenant(owner));
        expect(owner, contents, edited);
    }

    /** Adds those of the model's siblings that would otherwise need a load of their own. */
    public void addSiblings(Model model, Predicate<Model> allowed) {
        Siblings.offer(model, isRefill(model), sibling -> {
            int before = owners.size();
            if (allowed.test(sibling)) {
                addIfWaiting(sibling);
            }
            return owners.size() > before;
        });
    }

    private void addIfWaiting(Model sibling) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(sibling);
            Object token = ToOne.token(ref);
            if (!ToOne.isAtHand(ref) && hasKey(sibling)) {
                expect(sibling, token, ToOne.target(ref));
            }
            return;
        }
        ToMany many = ToMany.of(sibling, relation);
        Contents contents = many == null ? null : many.contents();
        if (contents != null
                && (contents.stored() == null || !contents.validity().serves(sibling))
                && isUntouched(contents)
                && hasKey(sibling)) {
            expect(sibling, contents, false);
        }
    }

    /** Adds a model whose relation a query asks for, unless that would drop its edits. */
    public void addUnlessEdited(Model owner) {
        if (!relation.isToMany()) {
            Ref<Model> ref = relation.ref(owner);
            if (!Refs.wasSet(ref) || !ToOne.isAtHand(ref)) {
                expect(owner, ref);
            }
            return;
        }
        ToMany many = ToMany.of(owner, relation);
        if (many != null && !many.isEdited()) {
            if (many.isLoaded()) {
                many.expire(0, 0);
            }
            addTouched(owner);
        }
    }

    /**
     * Gives each owner its models.
     *
     * @param read the stamp from before the query
     * @param tenant the current tenant, where the owners serve several
     */
    public void finish(List<List<Model>> found, Identities identities, ReadStamp read, @Nullable Object tenant) {
        long changedAt = read.period();
        boolean currentAtAnyDepth = period >= changedAt
                || !Lists.any(
                        found,
                        models -> Lists.any(
                                models,
                                model -> RelationContents.holdsOlder(model, relation.target(), identities.timeline)));
        Validity usual = new Validity(read, tenant, flags, 0, currentAtAnyDepth ? changedAt : period, null);
        boolean pointsBack = (relation.kind() == Relation.Kind.HAS_MANY || relation.kind() == Relation.Kind.HAS_ONE)
                && !relation.inverse().crossesTenants();
        Validity back = pointsBack ? Validity.unverified(read, null) : null;
        List<Model> all = new ArrayList<>(owners.size());
        for (int i = 0; i < owners.size(); i++) {
            Model owner = owners.get(i);
            List<Model> models = fill(
                    owner,
                    expectations.get(i),
                    found.get(i),
                    identities.isSuspended(owner) ? usual.with(Validity.BORROWED) : usual);
            all.addAll(models);
            if (back != null && !models.isEmpty()) {
                pointBack(models, owner, identities, back);
            }
        }
        Siblings.regroup(relation.target(), all);
    }

    private List<Model> fill(Model owner, Expectation expectation, List<Model> found, Validity validity) {
        if (relation.isToMany()) {
            Contents before = (Contents) requireNonNull(expectation.before());
            List<Model> models = keepingEdited(found, before.storedOrNone(), owner, before.validity());
            ToMany many = ToMany.of(owner, relation);
            if (many != null) {
                many.fill(before, expectation.edited(), models, validity);
            }
            return models;
        }
        Ref<Model> ref = relation.ref(owner);
        ToOne.Target before = ToOne.target(ref);
        List<Model> models = before == null || before.model() == null
                ? found
                : keepingEdited(found, List.of(before.model()), owner, before.validity());
        ToOne.fill(
                ref,
                expectation.before(),
                ToOne.Target.of(
                        models.isEmpty() ? null : models.get(0),
                        before == null ? validity : validity.after(before.validity())));
        return models;
    }

    /**
     * Swaps each found model for the instance that the owner held before, if that one has unsaved edits. Otherwise the
     * owner's save would miss them.
     */
    private List<Model> keepingEdited(List<Model> found, List<Model> former, Model owner, Validity validity) {
        if (former.isEmpty() || Lists.sameInstances(found, former)) {
            return found;
        }
        // Failed children stay only where the application may repeat the save on this very owner.
        boolean keepsFailed =
                ModelState.of(owner).failed || (validity.isSaveUndone() && !validity.is(Validity.AFTER_WRITE));
        Set<Model> present = Lists.identitySet(found);
        Map<@Nullable Object, Model> edited = new HashMap<>();
        for (Model model : former) {
            if (!present.contains(model)
                    && (!ModelState.of(model).failed || (keepsFailed && !validity.abandons(model)))
                    && UnsavedEdits.exist(model)) {
                edited.put(SameRows.rowOf(model, relation.target()), model);
            }
        }
        return edited.isEmpty()
                ? found
                : found.stream()
                        .map(model -> edited.getOrDefault(SameRows.rowOf(model, relation.target()), model))
                        .toList();
    }

    /**
     * Fills each child's reference to its parent, which saves a query. A reference that has expired is filled only if
     * the parent is current.
     */
    private void pointBack(List<Model> children, Model parent, Identities identities, Validity validity) {
        Relation inverse = relation.inverse();
        ModelState state = ModelState.of(parent);
        if (!state.isWhole() || inverse.targetClass() != parent.getClass()) {
            return;
        }
        ToOne.Target target = ToOne.Target.of(parent, validity);
        boolean current = identities.isCurrent(parent);

        for (int i = 0; i < children.size(); i++) {
            ModelState child = ModelState.of(children.get(i));
            Ref<Model> ref = inverse.ref(children.get(i));
            Object token = ToOne.token(ref);
            ToOne.Target known = ToOne.target(ref);
            if (child.tracking() == state.tracking()
                    && (known == null
                            || (!ToOne.isAtHand(ref)
                                    && current
                                    && state.stamp.tick() >= known.validity().since()))
                    && !Refs.wasSet(ref)
                    && holdsStoredKey(children.get(i), inverse)) {
                ToOne.fill(ref, token, target);
                if (known != null) {
                    // A load of the reference would have passed its demand on to the parent.
                    Demand demand = Demand.ofRelation(
                            known.validity().since(), known.validity().period());
                    RelationContents.expire(parent, ModelState.typeOf(parent), identities, demand);
                }
            }
        }
    }

    private static boolean holdsStoredKey(Model child, Relation reference) {
        @Nullable Object[] stored = requireNonNull(ModelState.of(child).stored);
        for (int i = 0; i < reference.own().size(); i++) {
            Attribute part = reference.own().get(i);
            if (!part.holds(child, stored[part.index()])) {
                return false;
            }
        }
        return true;
    }

    /** Whether the contents have no edits. The owner's thread may be editing them, so only a copy is compared. */
    private static boolean isUntouched(Contents contents) {
        Items items = contents.items();
        return items == null
                || (!items.applicationOwned
                        && !items.hasMarks()
                        && Lists.sameInstances(contents.storedOrNone(), Arrays.asList(items.models.toArray())));
    }

    private boolean hasKey(Model owner) {
        for (Attribute attribute : relation.own()) {
            if (!Changes.isLoaded(owner, attribute)) {
                return false;
            }
        }
        return relation.kind() == Relation.Kind.TO_ONE || !ModelState.of(owner).isFresh();
    }

    private void expect(Model owner, Ref<Model> ref) {
        expect(owner, ToOne.token(ref), ToOne.target(ref));
    }

    private void expect(Model owner, @Nullable Object token, ToOne.@Nullable Target known) {
        add(owner, new Expectation(token, false), known == null ? Validity.UNREAD : known.validity());
    }

    private void expect(Model owner, Contents contents, boolean edited) {
        add(owner, new Expectation(contents, edited), contents.validity());
    }

    /**
     * Adds an owner, and raises the load's demand to what it needs: that of its expired relation, or else its own
     * period.
     */
    private void add(Model owner, Expectation expectation, Validity validity) {
        owners.add(owner);
        expectations.add(expectation);
        since = Math.max(since, validity.since());
        ReadStamp saved = validity.saved();
        latest = Math.max(latest, Math.max(validity.read().tick(), saved == null ? 0 : saved.tick()));
        period = Math.max(
                period,
                validity.is(Validity.EXPIRED)
                        ? validity.period()
                        : ModelState.of(owner).stamp.period());
    }
}
