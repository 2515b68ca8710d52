package dev.modelorm.internal.dialect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is to become of a column. All that it does not name stays.
 *
 * @param name what the column is called when the change runs
 * @param type its new type, or null
 * @param labels those to add to its enum or set
 * @param required whether it becomes NOT NULL or stops being so, or null
 */
public record ColumnChange(
        ColumnInfo column,
        String name,
        @Nullable String type,
        List<String> labels,
        @Nullable Boolean required) {

    public boolean isEmpty() {
        return type == null && labels.isEmpty() && required == null;
    }
}
