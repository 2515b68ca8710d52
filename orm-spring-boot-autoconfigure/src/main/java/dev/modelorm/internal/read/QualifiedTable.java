package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.sql.Expr;

/**
 * A model's table at one place in a statement.
 *
 * @param qualifier the quoted name that stands before its columns
 */
record QualifiedTable(ModelTable table, String qualifier) {

    static QualifiedTable of(ModelTable table) {
        return new QualifiedTable(table, table.mapping().qualifier());
    }

    ModelType type() {
        return table.type();
    }

    Expr column(Attribute attribute) {
        return table.mapping().column(attribute).after(qualifier);
    }

    Term term(Attribute attribute) {
        return new Term(
                attribute.toString(),
                column(attribute),
                table.mapping().column(attribute).codec(),
                table.database().dialect(),
                this,
                attribute,
                Term.Nature.COLUMN);
    }
}
