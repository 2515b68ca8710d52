package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Index;
import dev.modelorm.model.KeyGenerator;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.model.Sequence;
import dev.modelorm.model.SoftDelete;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;

/** What a model's declaration must obey. Each refusal says how to mend it. */
final class ModelRules {

    private ModelRules() {}

    /** Which relation a field is, if it is one. */
    static Optional<Relation.Kind> relationKind(Field field, ResolvableType declared, String where) {
        Class<?> holder = declared.toClass();
        boolean ofModels = Model.class.isAssignableFrom(declared.getGeneric(0).toClass())
                && declared.getGeneric(0).toClass() != Model.class;
        boolean many = field.isAnnotationPresent(HasMany.class) || field.isAnnotationPresent(ManyToMany.class);
        require(
                !Model.class.isAssignableFrom(holder),
                where
                        + " holds a model in a plain field, which could not load lazily. Declare it as: private final Ref<"
                        + holder.getSimpleName() + "> " + field.getName() + " = Ref.empty();");
        require(
                !many
                        || (ofModels
                                && List.of(List.class, Set.class, Collection.class)
                                        .contains(holder)),
                where + " is a to-many, so it must be a List, Set or Collection of a model.");
        require(
                many || !ofModels || !Collection.class.isAssignableFrom(holder),
                where + " holds models. Mark it @HasMany or @ManyToMany, or make it transient.");
        require(holder != Ref.class || ofModels, where + " must say which model it points at, as in Ref<Artist>.");
        require(
                holder == Ref.class
                        || !(field.isAnnotationPresent(HasOne.class) || field.isAnnotationPresent(References.class)),
                where + " is a @HasOne or @References, so it must be a Ref.");
        require(
                !Model.class.isAssignableFrom(field.getDeclaringClass())
                        || !Modifier.isFinal(field.getModifiers())
                        || !(holder.isPrimitive() || holder == String.class),
                where
                        + " is final, so it cannot be loaded. Remove final, or make it static or transient if it is no column.");
        if (many) {
            return Optional.of(
                    field.isAnnotationPresent(HasMany.class) ? Relation.Kind.HAS_MANY : Relation.Kind.MANY_TO_MANY);
        }
        return holder != Ref.class
                ? Optional.empty()
                : Optional.of(field.isAnnotationPresent(HasOne.class) ? Relation.Kind.HAS_ONE : Relation.Kind.TO_ONE);
    }

    static void check(ModelType type) {
        String model = type.javaClass().getName();
        require(
                !type.attributes().isEmpty(),
                model + " has no fields. Add one for each column, or if it is a base class, make it abstract.");
        require(
                !type.key().isEmpty() || type.placement().readOnly(),
                model
                        + " has no primary key. Name a field id, or mark the key's fields with @Id; a model with no key must be @Table(readOnly = true), and a base class abstract.");
        require(
                !type.isOnePerTenant() || !type.tenant().isEmpty(),
                model + " is @OnePerTenant, so it needs a @TenantColumn field.");
        requireAtMostOne(type, Role.VERSION, "@Version");
        requireAtMostOne(type, Role.SOFT_DELETE, "@SoftDelete");
        Map<String, Attribute> columns = new HashMap<>();
        for (Attribute attribute : type.attributes()) {
            checkRoles(model + "." + attribute.name(), attribute);
            Attribute other =
                    columns.put(attribute.column().under(Naming.SNAKE_CASE).toLowerCase(Locale.ROOT), attribute);
            if (other != null && !mayShare(type, attribute, other)) {
                throw new InvalidModelException(model + " maps both " + other.name() + " and " + attribute.name()
                        + " to the column " + attribute.column().under(Naming.SNAKE_CASE)
                        + (attribute.relation() == null && other.relation() == null
                                ? ". Remove one, or give it another @Column(name)."
                                : ". Keep the Ref alone: it has key() and setKey()."));
            }
        }
        require(
                type.collections().isEmpty() || !type.key().isEmpty(),
                model + " has @Values, whose rows need a key to refer to. Mark it with @Id.");
        for (Index index : type.indexes()) {
            require(index.properties().length > 0, model + " has an @Index with no properties. Name them.");
            for (String property : index.properties()) {
                require(
                        type.findProperty(property).isPresent(),
                        "An @Index of " + model + " is wrong: "
                                + type.unknown(property).getMessage());
            }
        }
        Deletion deletion = type.deletion();
        if (deletion != null) {
            checkDeletion(model + "." + deletion.attribute().name(), deletion);
        }
    }

    /**
     * Two attributes may map to one column only if one is part of a composite reference, which often repeats a tenant
     * or a site.
     */
    private static boolean mayShare(ModelType type, Attribute one, Attribute other) {
        return !one.name().equals(other.name())
                && Stream.of(one, other)
                        .anyMatch(part -> part.relation() != null
                                && !part.is(Role.KEY)
                                && type.attributes().stream()
                                                .filter(sibling ->
                                                        sibling.name().equals(part.name()))
                                                .count()
                                        > 1);
    }

    private static void checkGenerated(String where, Attribute attribute) {
        require(
                attribute.is(Role.KEY) && attribute.relation() == null && !attribute.is(Role.TENANT),
                where
                        + " has @Sequence or @GeneratedBy, which are for a key that is neither a Ref nor the tenant. Remove it, or add @Id.");
        require(
                Stream.of(Sequence.class, GeneratedBy.class, DatabaseDefault.class)
                                .filter(type -> attribute.mark(type).isPresent())
                                .count()
                        == 1,
                where + " has more than one of @Sequence, @GeneratedBy and @DatabaseDefault. Keep one.");
        attribute
                .mark(Sequence.class)
                .ifPresent(sequence -> require(
                        attribute.type() instanceof NumberType
                                && sequence.blockSize() > 0
                                && !sequence.name().isBlank(),
                        where + " has a @Sequence, which needs a number field, a name, and a blockSize of 1 or more."));
        attribute.mark(GeneratedBy.class).ifPresent(mark -> {
            Class<?> made = ResolvableType.forClass(KeyGenerator.class, mark.value())
                    .getGeneric(0)
                    .toClass();
            Class<?> own = attribute.type().javaType();
            require(
                    own.isAssignableFrom(made)
                            || made.isAssignableFrom(own)
                            || (made == UUID.class && own == String.class),
                    where + " is a " + own.getSimpleName() + ", and its generator gives a " + made.getSimpleName()
                            + ". Make them agree.");
        });
    }

    private static void checkRoles(String where, Attribute attribute) {
        if (attribute.is(Role.GENERATED)) {
            checkGenerated(where, attribute);
        }
        require(
                !attribute.is(Role.COUNTS_MILLISECONDS) || attribute.type().javaType() != Integer.class,
                where + " would hold epoch milliseconds. Make it a Long, or a time such as Instant.");
        require(
                !attribute.is(Role.VERSION) || isWhole(attribute),
                where + " is a @Version, so it must be an int or a long.");
        require(
                !attribute.isStamp() || attribute.is(Role.AUDITOR) || Stamps.canHold(attribute.type()),
                where
                        + " is a @Stamp, so it must be an Instant, another java.time date or time, or a Long for epoch seconds.");
        require(
                !attribute.is(Role.DATABASE_DEFAULT) || !attribute.isPrimitive(),
                where + " is a @DatabaseDefault, which applies when the field is null. Use "
                        + attribute.type().javaType().getSimpleName() + " instead of the primitive.");
        require(
                !attribute.is(Role.FILLABLE) || !attribute.is(Role.GUARDED),
                where + " is both @Fillable and @Guarded. Keep one.");
        require(
                !attribute.is(Role.KEY) || attribute.type().naturalKind() != ColumnKind.JSON,
                where + " is JSON, which cannot be a key.");
        require(
                !attribute.is(Role.INSERT_ONLY)
                        || Stream.of(Role.VERSION, Role.SOFT_DELETE, Role.SAVE_STAMP)
                                .noneMatch(attribute::is),
                where + " is not updatable, and the library has to update it. Remove updatable = false.");
        long duties = Stream.of(Role.KEY, Role.VERSION, Role.SOFT_DELETE, Role.SAVE_STAMP)
                .filter(attribute::is)
                .count();
        require(
                duties <= 1,
                where
                        + " has more than one of the duties of key, @Version, @SoftDelete and @Stamp. Give each its own field.");
    }

    private static void checkDeletion(String where, Deletion deletion) {
        Attribute attribute = deletion.attribute();
        if (deletion.mode() == SoftDelete.Mode.STAMP) {
            require(
                    Stamps.canHold(attribute.type()) && !attribute.isPrimitive(),
                    where
                            + " is a @SoftDelete in STAMP mode, so it must be a time such as Instant, or a Long for epoch seconds.");
        } else {
            require(
                    attribute.type().javaType() == Boolean.class || isWhole(attribute),
                    where + " is a @SoftDelete in " + deletion.mode()
                            + " mode, so it must be a boolean or an integer. For a time, use @SoftDelete(SoftDelete.Mode.STAMP).");
        }
    }

    private static void requireAtMostOne(ModelType type, Role role, String annotation) {
        List<String> marked = type.attributes().stream()
                .filter(attribute -> attribute.is(role))
                .map(Attribute::name)
                .toList();
        require(
                marked.size() <= 1,
                type.javaClass().getName() + " has " + annotation + " on " + String.join(" and ", marked)
                        + ". Keep one.");
    }

    private static boolean isWhole(Attribute attribute) {
        return attribute.type() instanceof NumberType && attribute.type().naturalKind() == ColumnKind.INTEGER;
    }

    static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidModelException(message);
        }
    }
}
