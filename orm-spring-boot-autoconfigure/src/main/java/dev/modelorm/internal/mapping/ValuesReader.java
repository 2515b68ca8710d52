package dev.modelorm.internal.mapping;

import static dev.modelorm.internal.mapping.ModelRules.require;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.model.Column;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.validation.Rule;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** Reads a field that is marked {@link Values}, and refuses one that could not work. */
record ValuesReader(Class<?> model, Field field, TypeCatalog catalog) {

    private static final Map<Class<?>, ValueCollection.Kind> KINDS = Map.of(
            Set.class,
            ValueCollection.Kind.SET,
            List.class,
            ValueCollection.Kind.LIST,
            Collection.class,
            ValueCollection.Kind.LIST,
            Map.class,
            ValueCollection.Kind.MAP);

    ValueCollection read(int index) {
        ResolvableType declared = ModelFields.type(model, field);
        ValueCollection.Kind kind = KINDS.get(declared.toClass());
        if (kind == null || declared.hasUnresolvableGenerics()) {
            throw new InvalidModelException(
                    where() + " has @Values, so it must be a Set, a List or a Map that says what it holds.");
        }
        Values mark = field.getAnnotation(Values.class);
        Column column = field.getAnnotation(Column.class);
        require(
                Set.of(Role.FILLABLE, Role.GUARDED).containsAll(Roles.of(field, List.of()))
                        && field.getAnnotationsByType(Rule.class).length == 0
                        && (column == null || column.name().isEmpty()),
                where()
                        + " has @Values, and an annotation that is for a column of the model. Remove it; @Values(column) names the values' own.");
        require(
                kind != ValueCollection.Kind.SET || mark.keyColumn().isEmpty(),
                where() + " is a Set, which has no keyColumn. Remove that, or use a List or a Map.");
        ResolvableType element = declared.getGeneric(kind == ValueCollection.Kind.MAP ? 1 : 0);
        try {
            return new ValueCollection(
                    index,
                    model.getSimpleName(),
                    new FieldAccessor(model, field),
                    kind,
                    key(kind, declared, mark),
                    element(element, mark),
                    byParts(element, mark));
        } catch (UnfitValue e) {
            throw new InvalidModelException(where() + " has the type " + declared + ", and " + e.reason() + ".");
        }
    }

    private @Nullable Attribute key(ValueCollection.Kind kind, ResolvableType declared, Values mark) {
        boolean map = kind == ValueCollection.Kind.MAP;
        return kind == ValueCollection.Kind.SET
                ? null
                : part(
                        0,
                        field.getName(),
                        field,
                        SqlName.of(mark.keyColumn(), field.getName() + (map ? "Key" : "Order")),
                        map ? catalog.unmarked(declared.getGeneric(0)) : ValueTypes.of(Integer.class),
                        Set.of());
    }

    private Property element(ResolvableType element, Values mark) {
        Class<?> type = element.toClass();
        require(
                !Model.class.isAssignableFrom(type),
                where() + " holds models, which are no @Values. Use @HasMany or @ManyToMany.");
        // Without an application the converter beans are unknown, so only a record is sure to be embedded.
        boolean composite = (type.isRecord() || catalog != TypeCatalog.DETACHED) && fitsNoColumn(type);
        if (!composite && !field.isAnnotationPresent(Embedded.class)) {
            return new Property(
                    field.getName(),
                    List.of(part(
                            0,
                            field.getName(),
                            field,
                            SqlName.of(mark.column(), field.getName()),
                            catalog.of(field, element),
                            Set.of())),
                    null);
        }
        return embedded(element, mark);
    }

    private @Nullable Property byParts(ResolvableType element, Values mark) {
        try {
            return catalog == TypeCatalog.DETACHED && fitsNoColumn(element.toClass()) ? embedded(element, mark) : null;
        } catch (InvalidModelException | InaccessibleObjectException e) {
            // Then it is a class for a converter bean.
            return null;
        }
    }

    private boolean fitsNoColumn(Class<?> type) {
        return !type.getName().startsWith("java.")
                && !catalog.isSimple(type)
                && Stream.of(Json.class, Convert.class).noneMatch(field::isAnnotationPresent);
    }

    private Property embedded(ResolvableType element, Values mark) {
        EmbeddingReader.Read read = new EmbeddingReader(catalog).elements(field, element, mark.column(), where());
        List<Attribute> parts = new ArrayList<>();
        read.leaves()
                .forEach(leaf -> parts.add(part(
                        parts.size(),
                        field.getName() + "." + leaf.path(),
                        leaf.field(),
                        leaf.column(),
                        leaf.type(),
                        leaf.roles())));
        return new Property(field.getName(), List.copyOf(parts), read.embedding());
    }

    /** An attribute of an entry, which no model holds by itself. */
    private Attribute part(int index, String name, Field declared, SqlName column, ValueType type, Set<Role> roles) {
        return new Attribute(index, model.getSimpleName(), name, column, type, null, roles, new Accessor() {
            @Override
            public @Nullable Object get(Model owner) {
                throw new UnsupportedOperationException(name);
            }

            @Override
            public void set(Model owner, @Nullable Object value) {
                throw new UnsupportedOperationException(name);
            }

            @Override
            public Field field() {
                return declared;
            }
        });
    }

    private String where() {
        return model.getName() + "." + field.getName();
    }
}
