package dev.modelorm.internal.write;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Stamps;
import dev.modelorm.internal.scope.Tenancy;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Fills the fields that the library manages: the tenant, generated UUIDs, stamps, the first version and the deletion mark. */
final class ManagedValues {

    private ManagedValues() {}

    static void fill(RowWrite write, Tenancy tenancy, Supplier<ZonedDateTime> now) {
        for (Attribute attribute : write.type.attributes()) {
            if (write.state.expression(attribute) != null) {
                continue;
            }
            if (write.insert) {
                Object value = initial(write, attribute, tenancy, now);
                if (value != null) {
                    write.revision.assign(attribute, value);
                }
            } else if (attribute.is(Role.SAVE_STAMP) && !write.isChanged(attribute)) {
                write.revision.assign(attribute, Stamps.valueAt(attribute, now.get()));
            }
        }
    }

    private static @Nullable Object initial(
            RowWrite write, Attribute attribute, Tenancy tenancy, Supplier<ZonedDateTime> now) {
        if (!attribute.isManaged()
                || attribute.awaitsTarget(write.model)
                || !Objects.equals(attribute.get(write.model), attribute.blank())) {
            return null;
        }
        if (attribute.is(Role.TENANT)) {
            return tenancy.valueFor(write.table.mapping().column(attribute));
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
}
