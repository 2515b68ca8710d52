package dev.modelorm.internal.mapping;

import dev.modelorm.model.SoftDelete;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** How a model marks its softly deleted rows. */
public record Deletion(Attribute attribute, SoftDelete.Mode mode) {

    public boolean isDeleted(@Nullable Object value) {
        if (value == null || value == Marker.ABSENT) {
            return false;
        }
        return mode == SoftDelete.Mode.STAMP || isSet(value) == (mode == SoftDelete.Mode.DELETED);
    }

    /** The value of a row that is not deleted. */
    public @Nullable Object live() {
        return mode == SoftDelete.Mode.STAMP ? null : flag(mode == SoftDelete.Mode.ACTIVE);
    }

    public Object deletedAt(ZonedDateTime now) {
        return mode == SoftDelete.Mode.STAMP ? Stamps.valueAt(attribute, now) : flag(mode == SoftDelete.Mode.DELETED);
    }

    public Object flag(boolean set) {
        return attribute.type().accept(set ? 1 : 0);
    }

    private static boolean isSet(Object value) {
        return value instanceof Boolean flag ? flag : ((Number) value).longValue() != 0;
    }
}
