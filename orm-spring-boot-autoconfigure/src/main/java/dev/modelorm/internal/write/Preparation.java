package dev.modelorm.internal.write;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.Tenancy;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a save does to one model before validation. */
final class Preparation {

    private Preparation() {}

    /** Tells whether there is still something to write. */
    static boolean prepare(RowWrite write, Tenancy tenancy, Supplier<ZonedDateTime> now) {
        ModelType type = write.type;
        Changes.announce(write.model, type, attribute -> !write.leftOut.contains(attribute));
        if (!write.hasWork()) {
            return false;
        }
        ManagedValues.fill(write, tenancy, now);
        if (type.overrides(Hook.ON_FIRST_SAVE) || type.overrides(Hook.ON_SAVE)) {
            Map<Attribute, @Nullable Object> unsaved = new HashMap<>();
            write.leftOut.forEach(attribute -> unsaved.put(attribute, attribute.snapshot(attribute.get(write.model))));
            if (write.insert) {
                Hook.ON_FIRST_SAVE.call(write.model);
            }
            Hook.ON_SAVE.call(write.model);
            write.leftOut.removeIf(attribute -> !attribute.matches(attribute.get(write.model), unsaved.get(attribute)));
        }
        Predicate<Attribute> applications =
                attribute -> !write.leftOut.contains(attribute) && !write.revision.hasAssigned(attribute);
        Changes.announce(write.model, type, applications);
        requireTenant(write, tenancy);
        write.changedProperties = Changes.names(type.attributes().stream()
                .filter(applications.and(write::isChanged))
                .toList());
        return write.hasWork();
    }

    private static void requireTenant(RowWrite write, Tenancy tenancy) {
        for (Attribute attribute : write.type.tenant()) {
            if (write.state.expression(attribute) != null || (!write.insert && write.isChanged(attribute))) {
                throw new WrongTenantException(
                        attribute + " is a @TenantColumn, and cannot change. Save a copy as the other tenant.");
            }
            if (write.insert
                    && Objects.equals(attribute.get(write.model), attribute.blank())
                    && !write.revision.hasAssigned(attribute)
                    && !attribute.awaitsTarget(write.model)) {
                throw new MissingTenantException("Across tenants, a new " + write.type + " must state its own. Set "
                        + attribute + ", or save it within asTenant.");
            }
            if (write.insert
                    && !attribute.isPrimitive()
                    && attribute.get(write.model) == null
                    && !tenancy.view().across()) {
                throw new WrongTenantException(
                        "A hook cleared " + attribute + ", which is a @TenantColumn. Leave it as it is.");
            }
        }
        tenancy.requireOwn(write.model, write.table, "save");
    }
}
