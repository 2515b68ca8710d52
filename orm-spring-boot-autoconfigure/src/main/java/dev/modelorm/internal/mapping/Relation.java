package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;
import org.springframework.util.StringUtils;

/** One field of a model that holds other models. Immutable; what concerns the other side is worked out on first use. */
public final class Relation {

    /** The ways in which two models are tied. */
    public enum Kind {
        TO_ONE,
        HAS_ONE,
        HAS_MANY,
        MANY_TO_MANY
    }

    /** The attributes whose values are equal on both sides, or for a many-to-many those that the link table holds. */
    private record Ends(
            List<Attribute> own,
            List<Attribute> theirs,
            @Nullable Relation inverse,
            List<Sort.Order> order) {}

    private final Kind kind;
    private final Class<? extends Model> ownerClass;
    private final Class<? extends Model> targetClass;
    private final FieldAccessor holder;
    private final Supplier<ModelType> owner;
    private final Supplier<ModelType> target;
    private final Supplier<Ends> ends = Memo.of(this::findEnds);

    Relation(
            Kind kind,
            Class<? extends Model> ownerClass,
            Field field,
            Class<? extends Model> targetClass,
            Function<Class<? extends Model>, ModelType> types) {
        this.kind = kind;
        this.ownerClass = ownerClass;
        this.targetClass = targetClass;
        this.holder = new FieldAccessor(ownerClass, field);
        this.owner = Memo.of(() -> types.apply(ownerClass));
        this.target = Memo.of(() -> types.apply(targetClass));
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return field().getName();
    }

    public Field field() {
        return holder.field();
    }

    public boolean isToMany() {
        return kind == Kind.HAS_MANY || kind == Kind.MANY_TO_MANY;
    }

    public ModelType owner() {
        return owner.get();
    }

    public ModelType target() {
        return target.get();
    }

    public Class<? extends Model> targetClass() {
        return targetClass;
    }

    public List<Attribute> own() {
        return ends.get().own();
    }

    public List<Attribute> theirs() {
        return ends.get().theirs();
    }

    /** The child's reference to its parent, for a has-one or a has-many. */
    public Relation inverse() {
        return requireNonNull(ends.get().inverse());
    }

    public List<Sort.Order> order() {
        return ends.get().order();
    }

    public boolean cascadesDelete() {
        return kind == Kind.HAS_MANY
                ? field().getAnnotation(HasMany.class).cascadeDelete()
                : kind == Kind.HAS_ONE && field().getAnnotation(HasOne.class).cascadeDelete();
    }

    /** Whether one owner serves several tenants, so that what it loaded for one must not be shown to another. */
    public boolean crossesTenants() {
        return !target().tenant().isEmpty()
                && !Changes.names(owner().tenant()).containsAll(Changes.names(target().tenant()));
    }

    public boolean pointsAtKey() {
        return theirs().equals(target().key());
    }

    @SuppressWarnings("unchecked") // what is put in is checked against the target class
    public Ref<Model> ref(Model model) {
        Ref<Model> ref = (Ref<Model>) holder.get(model);
        if (ref == null) {
            ref = Ref.empty();
            holder.set(model, ref);
        }
        if (Refs.owner(ref) == null) {
            Refs.bind(ref, model, this);
        }
        return ref;
    }

    /** Whether a to-one surely points at nothing, as opposed to its column not having been loaded. */
    public boolean isUnset(Ref<?> ref) {
        Model model = requireNonNull(Refs.owner(ref));
        return keyIn(ref) == null && NamedAccess.isLoaded(model, ModelAccess.state(model), own().get(0));
    }

    /** Whether the application has set the reference, or changed or replaced the collection. */
    public boolean isEdited(Model model) {
        if (!isToMany()) {
            return Refs.wasSet(ref(model));
        }
        Members members = members(model);
        return members == null || members.isEdited();
    }

    /** The key in a to-one's reference; null unless it is whole. */
    public @Nullable List<Object> keyIn(Ref<?> ref) {
        List<Attribute> own = own();
        List<Object> key = new ArrayList<>(own.size());
        for (Attribute attribute : own) {
            Object value = ((RefAccessor) attribute.accessor()).valueIn(ref);
            if (value == null) {
                return null;
            }
            key.add(value);
        }
        return key;
    }

    /** What a to-many's field holds, without loading: the library's collection, the application's own, or null. */
    @SuppressWarnings("unchecked") // the field was declared so
    public @Nullable Collection<Model> collection(Model model) {
        return (Collection<Model>) holder.get(model);
    }

    /** The models at hand, without loading any. */
    public Collection<Model> held(Model model) {
        if (!isToMany()) {
            return Stream.ofNullable(Refs.peek(ref(model))).toList();
        }
        Members members = members(model);
        return members == null
                ? requireNonNullElse(collection(model), List.of())
                : Lists.concat(requireNonNullElse(members.stored, List.of()), members.peek());
    }

    /** Null where the application put another collection into the field. */
    public @Nullable Members members(Model model) {
        return holder.get(model) instanceof Members.View view && view.members().owner == model ? view.members() : null;
    }

    /** Puts an unloaded collection into the field. It keeps its models in the given one, which the application may still hold. */
    public Members wrap(Model model, @Nullable Collection<Model> backing) {
        Members members = new Members(model, this, backing);
        holder.set(model, members.view());
        return members;
    }

    /** Prepares a model that was just loaded, dropping what its constructor put here. */
    public void init(Model model) {
        if (isToMany()) {
            wrap(model, null);
        } else if (kind == Kind.HAS_ONE) {
            ref(model).setKey(null);
        }
    }

    /** Drops what was loaded, so that it is read again on next use. A to-one keeps its key. */
    public void unload(Model model) {
        if (!isToMany()) {
            ref(model)
                    .setKey(
                            kind == Kind.TO_ONE
                                    ? own().stream()
                                            .map(attribute -> attribute.get(model))
                                            .toArray()
                                    : null);
            return;
        }
        Members members = members(model);
        if (members == null) {
            wrap(model, null);
        } else {
            members.unload();
        }
    }

    public FieldAccessor holder() {
        return holder;
    }

    private Ends findEnds() {
        if (kind == Kind.TO_ONE) {
            References references = field().getAnnotation(References.class);
            return new Ends(
                    owner().attributes(name()),
                    references == null ? target().key() : target().attributes(references.value()),
                    null,
                    List.of());
        }
        if (kind == Kind.MANY_TO_MANY) {
            if (owner().key().size() != 1 || target().key().size() != 1) {
                throw new InvalidModelException(
                        this
                                + " is a @ManyToMany, which needs a key of one column on both sides. Map the link table as a model, with @HasMany.");
            }
            return new Ends(
                    owner().key(),
                    target().key(),
                    null,
                    order(field().getAnnotation(ManyToMany.class).orderBy()));
        }
        HasMany many = field().getAnnotation(HasMany.class);
        Relation inverse = inverse(
                many != null ? many.by() : field().getAnnotation(HasOne.class).by());
        // The child may point at a superclass, whose attributes have the same places.
        List<Attribute> own = inverse.theirs().stream()
                .map(attribute -> owner().attributes().get(attribute.index()))
                .toList();
        return new Ends(own, inverse.own(), inverse, many == null ? List.of() : order(many.orderBy()));
    }

    private Relation inverse(String by) {
        List<Relation> candidates = target().relations().stream()
                .filter(other -> other.kind == Kind.TO_ONE && other.targetClass.isAssignableFrom(ownerClass))
                .toList();
        List<Relation> chosen = candidates.stream()
                .filter(other -> by.isEmpty() || other.name().equals(by))
                .toList();
        if (chosen.size() == 1) {
            return chosen.get(0);
        }
        throw new InvalidModelException(this + " needs one Ref<" + ownerClass.getSimpleName() + "> in " + target()
                + ". "
                + (candidates.isEmpty()
                        ? "There is none; add one in place of the plain column."
                        : "Choose with by = one of "
                                + candidates.stream().map(Relation::name).toList() + "."));
    }

    private List<Sort.Order> order(String text) {
        List<Sort.Order> order = new ArrayList<>();
        for (String term : StringUtils.tokenizeToStringArray(text, ",")) {
            String name = term.replaceFirst("(?i)\\s+(asc|desc)$", "").replaceFirst("^-", "");
            if (!name.contains(".") && target().find(name).isEmpty()) {
                throw new InvalidModelException("The orderBy of " + this + " is wrong: "
                        + target().unknown(name).getMessage());
            }
            order.add(term.matches("(?i)-.*|.*\\sdesc") ? Sort.Order.desc(name) : Sort.Order.asc(name));
        }
        return order;
    }

    @Override
    public String toString() {
        return ownerClass.getSimpleName() + "." + name();
    }
}
