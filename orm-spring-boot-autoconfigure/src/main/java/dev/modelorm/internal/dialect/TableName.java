package dev.modelorm.internal.dialect;

import org.jspecify.annotations.Nullable;

/** A table's name, with its schema if one was given. */
public record TableName(@Nullable String schema, String name) {

    /** Splits {@code schema.table}, and puts the prefix before the table's own name. */
    public static TableName parse(String text, String prefix) {
        int dot = text.indexOf('.');
        return new TableName(dot < 0 ? null : text.substring(0, dot), prefix + text.substring(dot + 1));
    }

    @Override
    public String toString() {
        return schema == null ? name : schema + "." + name;
    }
}
