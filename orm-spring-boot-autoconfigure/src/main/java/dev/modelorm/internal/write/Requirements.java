package dev.modelorm.internal.write;

import dev.modelorm.internal.jdbc.MappedColumn;

/** Which values an insert cannot do without. */
public final class Requirements {

    private Requirements() {}

    public static boolean isRequired(MappedColumn column) {
        return !column.info().nullable() && !column.attribute().isManaged() && !WritePlanner.isFilledByDatabase(column);
    }
}
