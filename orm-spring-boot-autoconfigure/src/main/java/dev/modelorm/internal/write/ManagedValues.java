package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Stamps;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fills the fields that the library manages: generated UUIDs, stamps, the first version and the deletion mark. */
final class ManagedValues {

    private ManagedValues() {}

    static void fill(RowWrite write, Supplier<ZonedDateTime> now) {
        for (Attribute attribute : write.type.attributes()) {
            if (write.state.expression(attribute) != null) {
                continue;
            }
            if (write.insert) {
                Object value = initial(write, attribute, now);
                if (value != null) {
                    write.revision.assign(attribute, value);
                }
            } else if (attribute.is(Role.SAVE_STAMP) && !write.isChanged(attribute)) {
                write.revision.assign(attribute, Stamps.valueAt(attribute, now.get()));
            }
        }
    }

    private static @Nullable Object initial(RowWrite write, Attribute attribute, Supplier<ZonedDateTime> now) {
        if (!isManaged(attribute) || !Objects.equals(attribute.get(write.model), attribute.blank())) {
            return null;
        }
        if (attribute.isLoneKey()) {
            return attribute.accept(UUID.randomUUID());
        }
        if (attribute.is(Role.VERSION)) {
            return attribute.accept(0);
        }
        Deletion deletion = write.type.deletion();
        if (deletion != null && deletion.attribute() == attribute) {
            // A primitive in ACTIVE mode starts at false; it means deleted only where the class starts it at true.
            return attribute.isPrimitive()
                            && !Objects.equals(attribute.get(write.type.instantiate()), attribute.blank())
                    ? null
                    : deletion.live();
        }
        return Stamps.valueAt(attribute, now.get());
    }

    /** Whether the library gives the attribute a value on insert, when it has none. */
    static boolean isManaged(Attribute attribute) {
        if (attribute.is(Role.DATABASE_DEFAULT)) {
            return false;
        }
        Class<?> javaType = attribute.type().javaType();
        return (attribute.isLoneKey() && (javaType == UUID.class || javaType == String.class))
                || attribute.is(Role.VERSION)
                || attribute.is(Role.SOFT_DELETE)
                || attribute.is(Role.CREATE_STAMP)
                || attribute.is(Role.SAVE_STAMP);
    }
}
