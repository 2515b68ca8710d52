package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.AlterSyntax;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.type.ValueType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ReflectionUtils;

/** The value that a new required column gets in the rows that exist: the one that its field has in a new model. */
final class InitialValue {

    private InitialValue() {}

    /** As a literal. Empty where the field has none, or one that may differ from model to model. */
    static Optional<String> of(PlannedColumn column, AlterSyntax syntax) {
        Attribute attribute = column.attribute();
        if (column.refers()
                || column.sizes().defined()
                || attribute.is(Role.KEY)
                || attribute.is(Role.TENANT)
                || attribute.isStamp()) {
            return Optional.empty();
        }
        Object value = valueOf(column);
        ValueType type = attribute.type();
        if (value == null
                || !value.equals(valueOf(column))
                || !type.storage().equals(type)
                || type.naturalKind() == ColumnKind.JSON) {
            return Optional.empty();
        }
        if (value instanceof Boolean flag) {
            return Optional.of(flag ? "TRUE" : "FALSE");
        }
        if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
            return Optional.of(new BigDecimal(number.toString()).toPlainString());
        }
        String text = value instanceof Enum<?> constant ? constant.name() : value instanceof String own ? own : null;
        // MySQL allows no default for a text without a length.
        return text != null && column.type().get().startsWith("VARCHAR(")
                ? Optional.of(syntax.literal(text))
                : Optional.empty();
    }

    private static @Nullable Object valueOf(PlannedColumn column) {
        Attribute attribute = column.attribute();
        ModelType holder = column.holder();
        Deletion deletion = holder == null ? null : holder.deletion();
        if (deletion != null && deletion.attribute().equals(attribute)) {
            return deletion.live();
        }
        if (attribute.is(Role.VERSION)) {
            return 0;
        }
        Object value = holder == null ? null : attribute.get(holder.instantiate());
        Field field = requireNonNull(attribute.field());
        if (value == null && attribute.name().contains(".")) {
            value = inNewValue(field);
        }
        return value == null && field.getType().isPrimitive()
                ? Array.get(Array.newInstance(field.getType(), 1), 0)
                : value;
    }

    /** What the class of an embedded value gives one of its parts. */
    private static @Nullable Object inNewValue(Field part) {
        try {
            return ReflectionUtils.getField(
                    part, BeanUtils.instantiateClass(part.getDeclaringClass().getDeclaredConstructor()));
        } catch (NoSuchMethodException | BeanInstantiationException e) {
            // Such as a record, which has no initial values.
            return null;
        }
    }
}
