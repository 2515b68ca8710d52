package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.type.UnfitValue;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the key that a relation goes by in its owner's row. Immutable. */
final class OwnerKey {

    private final List<Attribute> attributes;
    private final int[] positions;

    /** Set where the row holds plain values of these columns, and not a model's values by attribute. */
    private final @Nullable List<MappedColumn> plainColumns;

    private OwnerKey(List<Attribute> attributes, int[] positions, @Nullable List<MappedColumn> plainColumns) {
        this.attributes = attributes;
        this.positions = positions;
        this.plainColumns = plainColumns;
    }

    static OwnerKey of(Relation relation, @Nullable List<MappedColumn> plainColumns) {
        List<Integer> selected = plainColumns == null
                ? null
                : plainColumns.stream()
                        .map(column -> column.attribute().index())
                        .toList();
        return new OwnerKey(
                relation.own(),
                relation.own().stream()
                        .mapToInt(part -> selected == null ? part.index() : selected.indexOf(part.index()))
                        .toArray(),
                plainColumns);
    }

    /** Null for an owner without a key. One that cannot be read is reported once the owner is made into a model. */
    @Nullable
    Object identityIn(@Nullable Object[] owner) {
        List<Object> key = new ArrayList<>(positions.length);
        for (int position : positions) {
            try {
                Object part = plainColumns == null
                        ? owner[position]
                        : RowReader.decode(plainColumns.get(position).codec(), owner[position]);
                if (part == null) {
                    return null;
                }
                key.add(part);
            } catch (UnfitValue unreadable) {
                return null;
            }
        }
        return Keys.identity(attributes, key);
    }
}
