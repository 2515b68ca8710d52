package dev.modelorm.internal.state;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One to-many of one model. Its contents are swapped as a whole, so that any thread may load them, for any of the
 * owner's siblings, while the owner's own thread edits them.
 */
public final class ToMany {

    private static final VarHandle CONTENTS = ModelAccess.field(ToMany.class, "contents", Contents.class);

    /** The application's own collection, which a load has replaced, and what it held then. */
    private record Alias(Collection<Model> collection, List<Model> held) {}

    final Model owner;
    final Relation relation;

    private volatile Contents contents;

    /** Whether output shows the collection although it has no edits. */
    boolean shown;

    volatile Counts.@Nullable Count count;

    /** Whether output shows the number of children. */
    boolean countShown;

    private @Nullable Alias alias;

    /** That of the owner's latest {@link Replacement} when the library last put this into the field. */
    private int generation;

    /** In a copy of a model, the original's collection, so that saving the copy cannot take the original's children. */
    private @Nullable Collection<Model> lent;

    private ToMany(Model owner, Relation relation, Contents contents) {
        this.owner = owner;
        this.relation = relation;
        this.contents = contents;
    }

    /** Null where the application put another collection into the field. */
    public static @Nullable ToMany of(Model model, Relation relation) {
        return relation.holder().get(model) instanceof FieldView view && view.source().owner == model
                ? view.source()
                : null;
    }

    /**
     * Returns the field's to-many. A plain collection in the field is wrapped first, and its models count as additions.
     */
    public static ToMany adding(Model model, Relation relation) {
        ToMany known = of(model, relation);
        if (known != null) {
            return known;
        }
        Collection<Model> held = relation.collection(model);
        Items items = held == null ? null : Items.backedBy(held, relation.isSet());
        return reinstall(model, relation, new Contents(null, items, Validity.UNREAD));
    }

    /** The stored children that the model holds only because it is a copy of their parent. */
    public static List<Model> borrowed(Model model, Relation relation) {
        ToMany own = of(model, relation);
        Collection<Model> theirs = own != null ? own.lent : relation.collection(model);
        if (!(theirs instanceof FieldView view)) {
            return List.of();
        }
        Model lender = view.source().owner;
        if (of(lender, view.source().relation) != view.source()
                || SameRows.among(List.of(lender), relation.owner()).test(model)) {
            return List.of();
        }
        Collection<Model> held = own != null ? own.items().models : theirs;
        return SameRows.within(held, theirs, relation.target()).stream()
                .filter(child -> child != null && !ModelState.of(child).isFresh())
                .toList();
    }

    static ToMany install(Model model, Relation relation, Contents contents) {
        ToMany many = new ToMany(model, relation, contents);
        relation.holder().set(model, many.view());
        return many;
    }

    /** Like {@link #install}, for a model that may have had other collections before. */
    static ToMany reinstall(Model model, Relation relation, Contents contents) {
        ToMany many = install(model, relation, contents);
        many.generation = Replacement.generation(model, relation);
        return many;
    }

    /** Whether a save has stored another collection in this one's place. */
    boolean isReplaced() {
        return generation != Replacement.generation(owner, relation);
    }

    /** Whether the children went with the owner before they were read. */
    boolean hasLostChildren() {
        ModelState state = ModelState.of(owner);
        @Nullable Object[] stored = state.stored;
        return stored != null
                && !(isLoaded() && contents.validity().serves(owner))
                && !isReplaced()
                && (state.gone
                        ? relation.cascadesDelete() || relation.kind() == Relation.Kind.MANY_TO_MANY
                        : relation.cascadesDelete()
                                && relation.target().deletion() != null
                                && relation.owner().isDeleted(stored));
    }

    /** Whether the owner's field holds something else by now. */
    boolean isDisplaced() {
        return of(owner, relation) != this;
    }

    /** Gives a copy a collection of its own, which holds the original's models. */
    static void lend(Model original, Model copy, Relation relation) {
        Collection<Model> theirs = relation.collection(copy);
        if (theirs instanceof FieldView view) {
            Collection<Model> shown = view.source().shownModels();
            install(
                            copy,
                            relation,
                            shown == null
                                    ? Contents.UNLOADED
                                    : new Contents(null, Items.copyOf(shown), Validity.UNREAD))
                    .lent = theirs;
        } else if (theirs != null && theirs == relation.collection(original)) {
            relation.holder().set(copy, relation.isSet() ? new LinkedHashSet<>(theirs) : new ArrayList<>(theirs));
        }
    }

    public boolean isLoaded() {
        return contents.stored() != null;
    }

    public boolean isWhole() {
        return isLoaded() && !contents.validity().is(Validity.NARROWED);
    }

    /** Whether the application has added or removed a model. Another order is no edit, since none is stored. */
    public boolean isEdited() {
        Contents known = contents;
        if (!known.differs()) {
            return isAliasEdited();
        }
        Difference difference = known.difference(relation.target());
        return !difference.added().isEmpty() || !difference.removed().isEmpty() || isAliasEdited();
    }

    /** What output shows, if anything. What was loaded for one tenant is not shown to another. */
    public @Nullable Collection<Model> shownModels() {
        Contents known = contents;
        return ((shown && !known.validity().isVoid()) || known.differs())
                        && known.validity().isForThisTenant(owner)
                ? known.held()
                : null;
    }

    /** What a save has to write; null if nothing is at hand. */
    public @Nullable Difference difference() {
        followAlias();
        boolean isNew = ModelState.of(owner).isFresh();
        Contents known = contents;
        if (known.stored() == null && !known.differs() && lent == null) {
            return null;
        }
        if (known.stored() == null || (hasEdits() && !known.validity().isForThisTenant(owner))) {
            items();
            known = contents;
        }
        return isNew && !known.validity().isVoid()
                ? known.differenceFrom(List.of(), relation.target())
                : known.difference(relation.target());
    }

    /** Whether a save of the owner goes on to a child that the application did not add. */
    public boolean reaches(Model child) {
        return !contents.validity().abandons(child);
    }

    Contents contents() {
        return contents;
    }

    void set(Contents other) {
        contents = other;
    }

    /** Forgets the original's collection, once a copy of the model is being saved. */
    void returnLoan() {
        lent = null;
    }

    /** Whether a save might write something. */
    boolean hasEdits() {
        Contents known = contents;
        return (known.isTouched() && !known.difference(relation.target()).isEmpty()) || isAliasEdited();
    }

    /** The models, loaded if need be. */
    Items items() {
        Contents known = contents;
        if (known.stored() != null && known.validity().serves(owner)) {
            return requireNonNull(known.items());
        }
        List<Model> found = load(known);
        known = contents;
        // Another tenant's thread may have loaded its own models meanwhile.
        return known.stored() != null && known.validity().isForThisTenant(owner)
                ? requireNonNull(known.items())
                : Items.copyOf(found);
    }

    /** Puts the outcome of a load in, unless a save or another load came first. */
    void fill(Contents before, boolean edited, List<Model> found, Validity validity) {
        for (Contents known = contents; known.isSameLoadAs(before); known = contents) {
            Contents after = known.refilled(found, validity.after(known.validity()), relation.target(), edited);
            Items former = known.items();
            if (CONTENTS.compareAndSet(this, known, after)) {
                if (former != null && former.applicationOwned && former != after.items()) {
                    alias = new Alias(former.models, new ArrayList<>(former.models));
                }
                return;
            }
        }
    }

    /** Has the models loaded again on next use. A collection that is in hand keeps them, and the field gets a new one. */
    void expire(long since, long period) {
        Contents known = contents;
        if (!CONTENTS.compareAndSet(this, known, known.with(known.validity().expired(since, period)))
                || known.stored() == null
                || known.validity().is(Validity.EXPIRED)) {
            return;
        }
        if (relation.holder().get(owner) instanceof FieldView view
                && view.source() == this
                && relation.holder().replace(owner, view, view())) {
            view.keep(known);
        }
    }

    void unload() {
        contents = Contents.UNLOADED;
        shown = false;
        count = null;
        alias = null;
        lent = null;
        takeField();
    }

    /** Drops the unsaved additions and removals. A collection that the application supplied is left as it is. */
    void undo() {
        Contents known = contents;
        if (known.isTouched()) {
            contents = new Contents(
                    known.stored(), known.stored() == null ? null : Items.copyOf(known.stored()), known.validity());
        }
        finishUndo();
    }

    /** Drops the unsaved additions and removals, also from a collection that the application supplied. */
    void rewind() {
        Contents known = contents;
        Items items = known.items();
        if (items != null && items.applicationOwned) {
            items.reset(known.storedOrNone());
            finishUndo();
        } else {
            undo();
        }
    }

    private void finishUndo() {
        alias = alias == null ? null : new Alias(alias.collection(), new ArrayList<>(alias.collection()));
        takeField();
    }

    /** Makes sure that the field shows the present contents. */
    void takeField() {
        generation = Replacement.generation(owner, relation);
        if (!(relation.holder().get(owner) instanceof FieldView view && view.source() == this && !view.isKept())) {
            relation.holder().set(owner, view());
        }
    }

    /**
     * The application added a model to {@code where}, which may be an outdated view's. The present items get it too.
     */
    void added(Items where, Items present, Model model) {
        if (where != present
                && !SameRows.among(present.models, relation.target()).test(model)) {
            present.models.add(model);
        }
        present.markPut(model);
        Claims.note(owner, relation, model);
    }

    void removed(Items where, Items present, Model model) {
        if (where != present && !SameRows.among(where.models, relation.target()).test(model)) {
            where.markTaken(model);
            present.models.removeIf(SameRows.among(Collections.singletonList(model), relation.target()));
        }
        present.markTaken(model);
    }

    private List<Model> load(Contents known) {
        ModelState state = ModelState.of(owner);
        if (state.isFresh()) {
            List<Model> originals = lent == null || known.stored() != null ? List.of() : new ArrayList<>(lent);
            Contents start = originals.isEmpty() ? known : new Contents(null, Items.copyOf(originals), Validity.UNREAD);
            CONTENTS.compareAndSet(this, known, start.refilled(List.of(), Validity.UNREAD, relation.target(), true));
            return List.of();
        }
        Validity validity = known.validity();
        if (!validity.isForThisTenant(owner) && !Validity.UNKNOWN_TENANT.equals(validity.tenant()) && isEdited()) {
            throw new WrongTenantException(
                    relation + " has unsaved changes that were made as another tenant. Save or undo them as that one.");
        }
        Replacement latest = state.replacement(relation);
        if (latest != null && latest.generation() != generation) {
            return keep(known, latest.childrenOf(generation, owner, relation));
        }
        List<Model> found = state.loader(relation).load(owner, relation);
        return isDisplaced() && !hasLostChildren() ? keep(known, found) : found;
    }

    /** A load fills only what is in the owner's field, so a collection that has left it takes its children itself. */
    private List<Model> keep(Contents before, List<Model> found) {
        Object tenant = relation.crossesTenants()
                ? ModelState.of(owner).loader(relation).currentTenant()
                : null;
        fill(
                before,
                before.isTouched() && before.validity().isForThisTenant(owner),
                found,
                Validity.unverified(ReadStamp.NEVER, tenant));
        return found;
    }

    private boolean isAliasEdited() {
        return alias != null && !Lists.sameInstances(alias.held(), alias.collection());
    }

    /** Repeats in the present items what the application has done to its own collection since a load replaced it. */
    void followAlias() {
        Alias former = alias;
        if (former == null || !isAliasEdited()) {
            return;
        }
        Items present = items();
        Items where = Items.copyOf(former.collection());
        Difference edits = Difference.between(former.held(), former.collection(), relation.target());
        edits.removed().forEach(model -> removed(where, present, model));
        edits.added().forEach(model -> added(where, present, model));
        alias = new Alias(former.collection(), edits.held());
    }

    private Collection<Model> view() {
        return relation.isSet() ? new LazySet(this) : new LazyList(this);
    }

    /** The application replaced a list element. Sorting does that too, so it does not count as putting a child back. */
    @SuppressWarnings("ReferenceEquality")
    void replaced(Items where, Items present, @Nullable Model former, Model model) {
        if (former == model) {
            return;
        }
        Claims.note(owner, relation, model);
        if (where != present) {
            added(where, present, model);
        }
        if (former != null) {
            removed(where, present, former);
        }
    }
}
