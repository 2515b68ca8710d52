package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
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
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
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
    private final boolean deletesOrphans;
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
        this.deletesOrphans = kind == Kind.HAS_MANY
                ? field.getAnnotation(HasMany.class).deleteOrphans()
                : kind == Kind.HAS_ONE && field.getAnnotation(HasOne.class).deleteOrphans();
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

    public boolean isSet() {
        return field().getType() == Set.class;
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

    /** The owner's attributes that tie it to the target. */
    public List<Attribute> own() {
        return ends.get().own();
    }

    /** The target's attributes that tie it to the owner. */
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
        return deletesOrphans
                || (kind == Kind.HAS_MANY
                        ? field().getAnnotation(HasMany.class).cascadeDelete()
                        : kind == Kind.HAS_ONE
                                && field().getAnnotation(HasOne.class).cascadeDelete());
    }

    public boolean deletesOrphans() {
        return deletesOrphans;
    }

    /** Whether one owner serves several tenants, so that what it loaded for one must not be shown to another. */
    public boolean crossesTenants() {
        return !target().tenant().isEmpty()
                && !Attribute.names(owner().tenant()).containsAll(Attribute.names(target().tenant()));
    }

    public boolean pointsAtKey() {
        return theirs().equals(target().key());
    }

    /**
     * The model's own reference. If the field holds another model's, as after a shallow copy, it gets a new one with
     * the same target.
     */
    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // what is put in is checked against the target class
    public Ref<Model> ref(Model model) {
        Ref<Model> held = (Ref<Model>) holder.get(model);
        Model bound = held == null ? null : Refs.owner(held);
        if (held != null && bound == model) {
            return held;
        }
        Ref<Model> ref = held == null || bound != null ? Ref.empty() : held;
        if (held != null && bound != null) {
            if (Refs.wasSet(held)) {
                ref.set(Refs.assigned(held));
            } else {
                ref.setKey(Refs.rawKey(held));
            }
        }
        Refs.bind(ref, model, this);
        if (ref != held) {
            holder.set(model, ref);
        }
        return ref;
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
        // The child may point at a superclass of the owner. Its attributes have the same indexes in the owner.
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
            if (!name.contains(".") && target().findProperty(name).isEmpty()) {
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
