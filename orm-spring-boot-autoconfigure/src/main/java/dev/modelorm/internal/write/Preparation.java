package dev.modelorm.internal.write;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.Requests;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a save does to one model before validation. */
final class Preparation {

    private Preparation() {}

    /** Tells whether there is still something to write. The names of the changes are worked out only for an event. */
    static boolean prepare(RowWrite write, WriteContext context, Supplier<ZonedDateTime> now) {
        ModelType type = write.type;
        if (type.overridesOnColumnChange()) {
            Changes.announce(write.model, type, attribute -> !write.leftOut.contains(attribute));
            if (!write.hasWork()) {
                return false;
            }
        }
        type.editInPlace(write.model, () -> context.managed.fill(write, now));
        if (type.overrides(Hook.ON_FIRST_SAVE) || type.overrides(Hook.ON_SAVE)) {
            runHooks(write);
        }
        review(write, context);
        return write.hasWork();
    }

    /** What follows the hooks. It is repeated where the hooks of other models may have changed this one. */
    static void review(RowWrite write, WriteContext context) {
        ModelType type = write.type;
        Requests requests = Requests.of(write.model);
        if (requests != null) {
            write.leftOut = Lists.filter(write.leftOut, column -> !requests.include(column));
            write.valuesLeftOut = Lists.filter(write.valuesLeftOut, values -> !requests.include(values));
        }
        if (type.overridesOnColumnChange()) {
            Changes.announce(write.model, type, write::isLeftToApplication);
        }
        if (!type.tenant().isEmpty()) {
            requireTenant(write, context.tenancy);
        }
        if (!write.insert && !type.collections().isEmpty()) {
            requireSameKey(type, write::saves);
        }
        if (write.interest != Notifier.Interest.NONE) {
            write.changedProperties = Changes.names(
                    type.attributes().stream()
                            .filter(attribute -> write.isLeftToApplication(attribute) && write.isChanged(attribute))
                            .toList(),
                    write.editedValues());
        }
        if (!write.insert && type.hasInsertOnly()) {
            write.saved().forEach(Attribute::requireUpdatable);
        }
    }

    static void requireSameKey(ModelType type, Predicate<Attribute> changed) {
        for (Attribute part : type.key()) {
            if (changed.test(part)) {
                throw new InvalidValueException(part + " cannot change, since the rows of "
                        + type.collections().get(0) + " refer to it. Save a copy, and delete this one.");
            }
        }
    }

    /** What a hook changes is written, even where a partial update left the property out. */
    private static void runHooks(RowWrite write) {
        Map<Attribute, @Nullable Object> unsaved = write.leftOut.isEmpty() ? Map.of() : new HashMap<>();
        for (Attribute attribute : write.leftOut) {
            unsaved.put(attribute, attribute.snapshot(attribute.get(write.model)));
        }
        Map<Relation, List<Object>> relationEdits = write.relationsLeftOut.isEmpty() ? Map.of() : new HashMap<>();
        for (Relation relation : write.relationsLeftOut) {
            relationEdits.put(relation, RelationContents.edits(write.model, relation));
        }
        if (write.insert) {
            Hook.ON_FIRST_SAVE.call(write.model);
        }
        if (write.valuesLeftOut.isEmpty()) {
            Hook.ON_SAVE.call(write.model);
        } else {
            List<ValueCollection> byHook =
                    ValueContents.editedBy(() -> Hook.ON_SAVE.call(write.model), write.model, write.type);
            write.valuesLeftOut = Lists.filter(write.valuesLeftOut, values -> !byHook.contains(values));
        }
        if (!relationEdits.isEmpty()) {
            write.relationsLeftOut = Lists.filter(
                    write.relationsLeftOut,
                    relation -> RelationContents.edits(write.model, relation).equals(relationEdits.get(relation)));
        }
        if (!unsaved.isEmpty()) {
            write.leftOut = write.leftOut.stream()
                    .filter(attribute -> attribute.matches(attribute.get(write.model), unsaved.get(attribute)))
                    .toList();
        }
    }

    static void requireTenant(RowWrite write, Tenancy tenancy) {
        for (Attribute attribute : write.type.tenant()) {
            if (write.state.expression(attribute) != null || (!write.insert && write.isChanged(attribute))) {
                throw new WrongTenantException(
                        attribute + " is a @TenantColumn, and cannot change. Save a copy as the other tenant.");
            }
            if (!write.insert || !Objects.equals(attribute.get(write.model), attribute.blank())) {
                continue;
            }
            Object current = tenancy.valueFor(write.table.mapping().column(attribute));
            if (current == null && !attribute.awaitsTarget(write.model)) {
                throw new MissingTenantException("Across tenants, a new " + write.type + " must state its own. Set "
                        + attribute + ", or save it within asTenant.");
            }
            if (current != null && !current.equals(attribute.blank())) {
                throw new WrongTenantException(attribute
                        + " is a @TenantColumn, and was cleared or points at a new model. Leave it to the library.");
            }
        }
        tenancy.requireOwn(write.model, write.table, "save");
    }
}
