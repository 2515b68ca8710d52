package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.sql.ColumnTests;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import java.util.List;

/**
 * The step from a model's table to that of a value collection within a statement.
 *
 * @param on ties it to the table that the step starts from
 */
record ValueTableJoin(ValueTable table, String alias, Expr on) {

    static ValueTableJoin along(Compilation compilation, QualifiedTable from, ValueCollection collection) {
        compilation.preventReuse();
        ValueTable table = compilation.filters.tables().values(collection, from.table());
        String alias = compilation.newAlias();
        return new ValueTableJoin(
                table,
                alias,
                Expr.all(table.owner().stream()
                        .map(column -> column.attribute().is(Role.TENANT)
                                ? RowFilters.exactly(column, column.after(alias), from.column(column.attribute()))
                                : ColumnTests.joining(
                                        column.codec(), column.after(alias), from.column(column.attribute())))
                        .toList()));
    }

    Source source() {
        return table.source(alias);
    }

    Expr exists(Expr condition) {
        Select select = new Select(List.of(Expr.ONE), source());
        select.where = Expr.and(on, condition);
        return Expr.exists(select);
    }

    List<Term> terms(Property property) {
        return property.attributes().stream()
                .map(part -> table.columns().stream()
                        .filter(column -> column.attribute() == part)
                        .findFirst()
                        .orElseThrow())
                .map(column -> new Term(
                        column.attribute().toString(),
                        column.after(alias),
                        column.codec(),
                        table.database().dialect(),
                        null,
                        null,
                        Term.Nature.COLUMN))
                .toList();
    }
}
