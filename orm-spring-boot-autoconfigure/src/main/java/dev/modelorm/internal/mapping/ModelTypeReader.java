package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Column;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Fillable;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Version;
import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads a model's class by reflection, and refuses one that could not work. */
final class ModelTypeReader {

    private static final Map<Class<?>, Role> MARKS = Map.of(
            DatabaseDefault.class,
            Role.DATABASE_DEFAULT,
            Version.class,
            Role.VERSION,
            SoftDelete.class,
            Role.SOFT_DELETE,
            Fillable.class,
            Role.FILLABLE,
            Guarded.class,
            Role.GUARDED);

    private final Class<? extends Model> javaClass;
    private final List<Attribute> attributes = new ArrayList<>();
    private @Nullable Deletion deletion;

    ModelTypeReader(Class<? extends Model> javaClass) {
        this.javaClass = javaClass;
    }

    ModelType read() {
        Supplier<Model> factory = factory();
        ModelRules.checkAnnotations(javaClass, javaClass.getName());
        List<Field> fields = ModelFields.of(javaClass);
        List<Field> keyFields = ModelFields.key(fields);
        for (Field field : fields) {
            readField(field, keyFields);
        }
        List<Attribute> key =
                attributes.stream().filter(attribute -> attribute.is(Role.KEY)).toList();
        ModelType type = new ModelType(
                javaClass, javaClass.getSimpleName(), Placement.of(javaClass), attributes, key, deletion, factory);
        ModelRules.check(type);
        return type;
    }

    private void readField(Field field, List<Field> key) {
        String where = javaClass.getName() + "." + field.getName();
        ModelRules.checkAnnotations(field, where);
        Class<?> declared = ModelFields.type(javaClass, field).toClass();
        if (Modifier.isFinal(field.getModifiers()) && (declared.isPrimitive() || declared == String.class)) {
            throw new InvalidModelException(
                    where
                            + " is final, so it cannot be loaded. Remove final, or make it static or transient if it is no column.");
        }
        ValueType type = ValueTypes.builtIn(declared)
                .orElseThrow(() -> new InvalidModelException(where + " has the type " + declared.getName()
                        + ", which no column can hold. Use a supported type, or make the field transient."));
        Column column = field.getAnnotation(Column.class);
        Attribute attribute = new Attribute(
                attributes.size(),
                javaClass.getSimpleName(),
                field.getName(),
                SqlName.of(column == null ? "" : column.name(), field.getName()),
                type,
                declared.isPrimitive() ? Array.get(Array.newInstance(declared, 1), 0) : null,
                roles(field, key),
                new FieldAccessor(javaClass, field));
        attributes.add(attribute);
        SoftDelete softDelete = field.getAnnotation(SoftDelete.class);
        if (softDelete != null) {
            deletion = new Deletion(attribute, softDelete.value());
        }
    }

    private static Set<Role> roles(Field field, List<Field> key) {
        Set<Role> roles = key.contains(field) ? EnumSet.of(Role.KEY) : EnumSet.noneOf(Role.class);
        if (key.equals(List.of(field))) {
            roles.add(Role.LONE_KEY);
        }
        for (Annotation annotation : field.getAnnotations()) {
            if (annotation instanceof Stamp stamp) {
                roles.add(
                        switch (stamp.value()) {
                            case CREATE -> Role.CREATE_STAMP;
                            case SAVE -> Role.SAVE_STAMP;
                            case DATABASE -> Role.DATABASE_STAMP;
                        });
            } else if (MARKS.containsKey(annotation.annotationType())) {
                roles.add(MARKS.get(annotation.annotationType()));
            }
        }
        return roles;
    }

    private Supplier<Model> factory() {
        String name = javaClass.getName();
        if (Modifier.isAbstract(javaClass.getModifiers())) {
            throw new InvalidModelException(
                    name + " is abstract, so it has no rows of its own. Use one of its subclasses.");
        }
        if (javaClass.isAnonymousClass() || ClassUtils.isInnerClass(javaClass)) {
            throw new InvalidModelException(
                    name + " is an inner or anonymous class. Make it a top-level or a static nested class.");
        }
        MethodHandle create;
        try {
            create = MethodHandles.lookup()
                    .unreflectConstructor(ReflectionUtils.accessibleConstructor(javaClass))
                    .asType(MethodType.methodType(Model.class));
        } catch (NoSuchMethodException | IllegalAccessException e) {
            throw new InvalidModelException(
                    name + " has no constructor without arguments. Add one; it may be private.", e);
        }
        return () -> {
            try {
                return (Model) create.invokeExact();
            } catch (Throwable e) {
                throw ModelAccess.unchecked(e);
            }
        };
    }
}
