package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** What a model's declaration must obey. Each refusal says how to mend it. */
final class ModelRules {

    private static final List<String> OTHER_MAPPERS = List.of(
            "jakarta.persistence",
            "javax.persistence",
            "org.springframework.data.annotation",
            "org.springframework.data.relational");

    private ModelRules() {}

    /** Another mapper's annotation would be ignored, and the model mapped otherwise than its author thinks. */
    static void checkAnnotations(AnnotatedElement element, String where) {
        for (Annotation annotation : element.getAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (OTHER_MAPPERS.stream().anyMatch(type.getName()::startsWith)) {
                String ours = Model.class.getPackageName() + "." + type.getSimpleName();
                String remedy = ClassUtils.isPresent(ours, Model.class.getClassLoader())
                        ? "Import " + ours + " instead."
                        : type.getSimpleName().equals("Transient")
                                ? "Use the keyword transient instead."
                                : "Remove it; the annotations for models are in " + Model.class.getPackageName() + ".";
                throw new InvalidModelException(
                        where + " carries @" + type.getName() + ", which belongs to another mapper. " + remedy);
            }
        }
    }

    static void check(ModelType type) {
        String model = type.javaClass().getName();
        require(!type.attributes().isEmpty(), model + " has no fields. Add one for each column.");
        require(
                !type.key().isEmpty() || type.placement().readOnly(),
                model
                        + " has no primary key. Name a field id, or mark the key's fields with @Id; a model with no key must be @Table(readOnly = true).");
        requireAtMostOne(type, Role.VERSION, "@Version");
        requireAtMostOne(type, Role.SOFT_DELETE, "@SoftDelete");
        Map<String, Attribute> columns = new HashMap<>();
        for (Attribute attribute : type.attributes()) {
            checkRoles(model + "." + attribute.name(), attribute);
            Attribute other =
                    columns.put(attribute.column().under(Naming.SNAKE_CASE).toLowerCase(Locale.ROOT), attribute);
            if (other != null) {
                throw new InvalidModelException(model + " maps both " + other.name() + " and " + attribute.name()
                        + " to the column " + attribute.column().under(Naming.SNAKE_CASE)
                        + ". Remove one, or give it another @Column(name).");
            }
        }
        Deletion deletion = type.deletion();
        if (deletion != null) {
            checkDeletion(model + "." + deletion.attribute().name(), deletion);
        }
    }

    private static void checkRoles(String where, Attribute attribute) {
        require(
                !attribute.is(Role.VERSION) || isWhole(attribute),
                where + " is a @Version, so it must be an int or a long.");
        require(
                !attribute.isStamp() || Stamps.canHold(attribute.type()),
                where
                        + " is a @Stamp, so it must be an Instant, another java.time date or time, or a Long for epoch seconds.");
        require(
                !attribute.is(Role.DATABASE_DEFAULT) || !attribute.isPrimitive(),
                where + " is a @DatabaseDefault, which applies when the field is null. Use "
                        + attribute.type().javaType().getSimpleName() + " instead of the primitive.");
        require(
                !attribute.is(Role.FILLABLE) || !attribute.is(Role.GUARDED),
                where + " is both @Fillable and @Guarded. Keep one.");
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

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new InvalidModelException(message);
        }
    }
}
