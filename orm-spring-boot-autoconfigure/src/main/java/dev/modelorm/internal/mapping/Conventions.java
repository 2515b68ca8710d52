package dev.modelorm.internal.mapping;

import dev.modelorm.internal.dialect.TableName;

/** How one database names its tables and columns. */
public record Conventions(Naming tables, Naming columns, String prefix) {

    public static final Conventions DEFAULT = new Conventions(Naming.SNAKE_CASE, Naming.SNAKE_CASE, "");

    public TableName table(SqlName name) {
        return TableName.parse(name.under(tables), prefix);
    }

    public String column(SqlName name) {
        return name.under(columns);
    }
}
