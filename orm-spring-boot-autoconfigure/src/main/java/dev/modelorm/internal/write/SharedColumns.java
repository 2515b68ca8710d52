package dev.modelorm.internal.write;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** A column that a composite reference shares with another field is written once, by its owner, and read back for the others. */
final class SharedColumns {

    private SharedColumns() {}

    /** Gives each owner the value that all agree on, and returns the others. */
    static List<MappedColumn> reconcile(RowWrite write) {
        Map<MappedColumn, MappedColumn> owners = write.table.mapping().sharedColumns();
        if (owners.isEmpty()) {
            return List.of();
        }
        owners.forEach((twin, owner) -> {
            Attribute own = owner.attribute();
            Object value = twin.attribute().get(write.model);
            if (!holdsValue(write, twin.attribute())
                    || own.matches(own.get(write.model), own.snapshot(own.accept(value)))) {
                return;
            }
            if (holdsValue(write, own)) {
                throw new InvalidValueException(twin.attribute() + " and " + own + " share "
                        + owner.info().describe() + ", and have different values for it. Make them agree.");
            }
            write.revision.assign(own, own.accept(value));
        });
        return List.copyOf(owners.keySet());
    }

    /** The attributes that write the columns of these, in their model's order. */
    static List<Attribute> owners(TableMapping mapping, List<Attribute> attributes) {
        return mapping.columns(attributes).stream()
                .map(column ->
                        mapping.sharedColumns().getOrDefault(column, column).attribute())
                .distinct()
                .sorted(Comparator.comparingInt(Attribute::index))
                .toList();
    }

    /** A reference that lacks a part of its key points at nothing, whatever its other parts say. */
    private static boolean holdsValue(RowWrite write, Attribute attribute) {
        Relation relation = attribute.relation();
        return (relation == null ? List.of(attribute) : relation.own())
                .stream().allMatch(part -> part.get(write.model) != null);
    }
}
