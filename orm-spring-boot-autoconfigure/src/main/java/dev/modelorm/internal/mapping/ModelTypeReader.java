package dev.modelorm.internal.mapping;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.model.Row;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Values;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads a model's class by reflection, and refuses one that could not work. */
final class ModelTypeReader {

    /** A longer chain of keys that refer to other keys is taken for a cycle. */
    private static final int LONGEST_KEY_CHAIN = 20;

    private record KeyPart(String name, ValueType type) {}

    private final Class<? extends Model> javaClass;
    private final TypeCatalog catalog;
    private final Function<Class<? extends Model>, ModelType> types;
    private final List<Attribute> attributes = new ArrayList<>();
    private final List<Relation> relations = new ArrayList<>();
    private final List<ValueCollection> collections = new ArrayList<>();
    private @Nullable Deletion deletion;

    ModelTypeReader(
            Class<? extends Model> javaClass, TypeCatalog catalog, Function<Class<? extends Model>, ModelType> types) {
        this.javaClass = javaClass;
        this.catalog = catalog;
        this.types = types;
    }

    ModelType read() {
        Supplier<Model> factory = factory();
        ForeignAnnotations.checkClass(javaClass);
        List<Field> keyFields = ModelFields.key(javaClass);
        for (Field field : ModelFields.of(javaClass)) {
            String where = javaClass.getName() + "." + field.getName();
            ResolvableType declared = ModelFields.type(javaClass, field);
            ForeignAnnotations.checkField(field, where);
            Optional<Relation.Kind> kind = ModelRules.relationKind(field, declared, where);
            boolean ofValues = field.isAnnotationPresent(Values.class);
            ModelRules.require(
                    (!ofValues && !field.isAnnotationPresent(Embedded.class))
                            || (kind.isEmpty() && !keyFields.contains(field)),
                    where
                            + " is @Embedded or @Values, so it cannot be a relation or a key. For a composite key, mark several plain fields with @Id.");
            ModelRules.require(
                    (!ofValues && !field.isAnnotationPresent(Embedded.class))
                            || ModelFields.of(javaClass).stream()
                                            .filter(other -> other.getName().equals(field.getName()))
                                            .count()
                                    == 1,
                    where + " is declared in both a class and its superclass. Rename one, or remove it.");
            if (ofValues) {
                collections.add(new ValuesReader(javaClass, field, catalog).read(collections.size()));
            } else if (field.isAnnotationPresent(Embedded.class)) {
                readEmbedded(field, new EmbeddingReader(catalog).field(field, declared, where));
            } else if (kind.isPresent()) {
                readRelation(field, kind.get(), targetOf(declared), Roles.of(field, keyFields));
            } else {
                readColumn(field, declared.toClass(), Roles.of(field, keyFields));
            }
        }
        List<Attribute> key =
                attributes.stream().filter(attribute -> attribute.is(Role.KEY)).toList();
        ModelType type = new ModelType(
                javaClass,
                javaClass.getSimpleName(),
                Placement.of(javaClass),
                attributes,
                key,
                relations,
                collections,
                deletion,
                factory);
        ModelRules.check(type);
        return type;
    }

    private void readColumn(Field field, Class<?> declared, Set<Role> roles) {
        Attribute attribute = add(
                field,
                SqlName.of(columnName(field), field.getName()),
                typeOf(javaClass, field),
                declared.isPrimitive() ? Array.get(Array.newInstance(declared, 1), 0) : null,
                roles,
                new FieldAccessor(javaClass, field));
        SoftDelete softDelete = field.getAnnotation(SoftDelete.class);
        if (softDelete != null) {
            deletion = new Deletion(attribute, softDelete.value());
        }
    }

    private void readEmbedded(Field field, EmbeddingReader.Read read) {
        EmbeddedField embedded =
                new EmbeddedField(new FieldAccessor(javaClass, field), read.embedding(), attributes.size());
        for (EmbeddingReader.Leaf leaf : read.leaves()) {
            attributes.add(new Attribute(
                    attributes.size(),
                    javaClass.getSimpleName(),
                    field.getName() + "." + leaf.path(),
                    leaf.column(),
                    leaf.type(),
                    null,
                    leaf.roles(),
                    embedded.leaf(attributes.size() - embedded.first(), leaf.field())));
        }
    }

    private void readRelation(Field field, Relation.Kind kind, Class<? extends Model> target, Set<Role> roles) {
        Relation relation = new Relation(kind, javaClass, field, target, types);
        relations.add(relation);
        if (kind != Relation.Kind.TO_ONE) {
            return;
        }
        roles.remove(Role.LONE_KEY);
        List<KeyPart> parts = referenced(field, target, 0);
        String[] given = parts.size() == 1
                ? new String[] {columnName(field)}
                : StringUtils.tokenizeToStringArray(columnName(field), ",");
        if (given.length != 0 && given.length != parts.size()) {
            throw new InvalidModelException(relation + " points at a key of " + parts.size()
                    + " columns. Name them all in @Column, with commas between.");
        }
        for (int i = 0; i < parts.size(); i++) {
            String afterTarget =
                    field.getName() + StringUtils.capitalize(parts.get(i).name());
            SqlName column = given.length > 0 && !given[i].isEmpty()
                    ? SqlName.asWritten(given[i])
                    : parts.size() > 1
                            ? SqlName.derived(afterTarget)
                            : new SqlName(
                                    field.getName() + "Id",
                                    false,
                                    field.isAnnotationPresent(References.class) ? afterTarget : null);
            add(
                    field,
                    column,
                    parts.get(i).type(),
                    null,
                    roles,
                    new RefAccessor(relation, i, parts.size(), parts.get(i).type()));
        }
    }

    /**
     * The key parts that a reference points at. They come from the target's fields, since its {@link ModelType} may
     * itself be waiting for this one.
     */
    private List<KeyPart> referenced(Field ref, Class<? extends Model> target, int depth) {
        References references = ref.getAnnotation(References.class);
        List<Field> fields = references == null
                ? ModelFields.key(target)
                : ModelFields.of(target).stream()
                        .filter(field -> field.getName().equals(references.value()))
                        .toList();
        if (fields.isEmpty() || depth > LONGEST_KEY_CHAIN) {
            throw new InvalidModelException(javaClass.getName() + "." + ref.getName() + " points at "
                    + target.getSimpleName() + ", which has no "
                    + (references == null
                            ? "key of its own. Give it one, or name a unique property with @References."
                            : "property '" + references.value() + "'. "
                                    + Names.suggestion(
                                            references.value(),
                                            ModelFields.of(target).stream()
                                                    .map(Field::getName)
                                                    .toList())));
        }
        List<KeyPart> parts = new ArrayList<>();
        for (Field field : fields) {
            ModelRules.require(
                    !field.isAnnotationPresent(Embedded.class) && !field.isAnnotationPresent(Values.class),
                    javaClass.getName() + "." + ref.getName() + " points at " + field.getName()
                            + ", which is no plain field.");
            if (field.getType() == Ref.class) {
                List<KeyPart> further = referenced(field, targetOf(ModelFields.type(target, field)), depth + 1);
                further.forEach(part -> parts.add(new KeyPart(
                        field.getName() + (further.size() == 1 ? "Id" : StringUtils.capitalize(part.name())),
                        part.type())));
            } else {
                parts.add(new KeyPart(field.getName(), typeOf(target, field)));
            }
        }
        return parts;
    }

    private ValueType typeOf(Class<?> owner, Field field) {
        ResolvableType declared = ModelFields.type(owner, field);
        try {
            return catalog.of(field, declared);
        } catch (UnfitValue e) {
            throw new InvalidModelException(owner.getName() + "." + field.getName() + " has the type " + declared
                    + ", and " + e.reason() + ".");
        }
    }

    private Attribute add(
            Field field, SqlName column, ValueType type, @Nullable Object blank, Set<Role> roles, Accessor accessor) {
        Attribute attribute = new Attribute(
                attributes.size(), javaClass.getSimpleName(), field.getName(), column, type, blank, roles, accessor);
        attributes.add(attribute);
        return attribute;
    }

    private static Class<? extends Model> targetOf(ResolvableType declared) {
        return declared.getGeneric(0).toClass().asSubclass(Model.class);
    }

    private static String columnName(Field field) {
        Column column = field.getAnnotation(Column.class);
        return column == null ? "" : column.name();
    }

    private Supplier<Model> factory() {
        String name = javaClass.getName();
        if (Modifier.isAbstract(javaClass.getModifiers())) {
            throw new InvalidModelException(
                    name + " is abstract, so it has no rows of its own. Use one of its subclasses.");
        }
        if (javaClass == Row.class) {
            throw new InvalidModelException("A Row has no table of its own. Use models.database().table(name).");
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
