package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;

/** A Java array, list or set in an SQL array. */
public final class ArrayType extends ValueType {

    private final ValueType element;

    ArrayType(Class<?> javaType, ValueType element) {
        super(javaType);
        this.element = element;
    }

    public ValueType element() {
        return element;
    }

    boolean isSet() {
        return javaType() == Set.class;
    }

    @Override
    public Object accept(Object value) {
        return convert(value);
    }

    @Override
    protected Object convert(Object other) {
        return assemble(map(other, element::accept));
    }

    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        ColumnInfo elements = elementsOf(column);
        return assemble(map(stored, value -> element.fromColumn(value, elements)));
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        ColumnInfo elements = elementsOf(column);
        return map(value, one -> element.toColumn(one, elements));
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.ARRAY;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return kind == ColumnKind.ARRAY;
    }

    @Override
    public Object snapshot(Object value) {
        return map(value, element::snapshot);
    }

    @Override
    public Object restore(Object snapshot) {
        return assemble(map(snapshot, element::restore));
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return identity(snapshot(value)).equals(identity(snapshot));
    }

    @Override
    public Object identity(Object snapshot) {
        List<@Nullable Object> identities = map(snapshot, element::identity);
        return isSet() ? new HashSet<>(identities) : identities;
    }

    @Override
    public boolean isMutable() {
        return true;
    }

    private ColumnInfo elementsOf(ColumnInfo column) {
        if (column.kind() != ColumnKind.ARRAY) {
            throw new UnfitValue("its column is no array; mark the field @Json to keep a list in it");
        }
        return column.typeName().isEmpty() ? ColumnInfo.of(element.naturalKind()) : column.element();
    }

    static List<@Nullable Object> map(Object many, Function<Object, @Nullable Object> each) {
        if (!(many instanceof Collection<?>) && !many.getClass().isArray()) {
            throw new UnfitValue("expected a list");
        }
        List<@Nullable Object> mapped = new ArrayList<>();
        for (Object value : many instanceof Collection<?> values ? values : CollectionUtils.arrayToList(many)) {
            mapped.add(value == null ? null : each.apply(value));
        }
        return mapped;
    }

    Object assemble(List<@Nullable Object> values) {
        Class<?> component = javaType().getComponentType();
        if (component == null) {
            return isSet() ? new LinkedHashSet<>(values) : new ArrayList<>(values);
        }
        if (component.isPrimitive() && values.contains(null)) {
            throw new UnfitValue("an array of " + component + " cannot hold null");
        }
        Object array = Array.newInstance(component, values.size());
        for (int i = 0; i < values.size(); i++) {
            Array.set(array, i, values.get(i));
        }
        return array;
    }
}
