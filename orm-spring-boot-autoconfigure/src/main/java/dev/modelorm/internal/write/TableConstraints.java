package dev.modelorm.internal.write;

import dev.modelorm.internal.dialect.Constraints;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.ConnectionWork;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import java.util.List;
import java.util.Set;

/** A table's foreign keys and unique columns, read from the catalog when a write first depends on them. */
final class TableConstraints {

    private record References(List<Constraints.Reference> all) {}

    private record Contested(Set<String> columns) {}

    private TableConstraints() {}

    /** The parts of foreign keys that lie on a to-one's columns. */
    static List<Constraints.Reference> of(ModelTable table, Relation toOne) {
        List<String> columns = table.mapping().columns(toOne.own()).stream()
                .map(column -> column.info().name())
                .toList();
        TableName name = table.mapping().info().name();
        return read(table, References.class, connection -> new References(Constraints.references(connection, name)))
                .all()
                .stream()
                .filter(reference -> columns.stream().anyMatch(reference.column()::equalsIgnoreCase))
                .toList();
    }

    /** Whether one row's value in the column can keep another row from having its own. */
    static boolean isContested(ModelTable table, Attribute attribute) {
        TableMapping mapping = table.mapping();
        Dialect dialect = table.database().dialect();
        return read(
                        table,
                        Contested.class,
                        connection -> new Contested(Constraints.contested(connection, mapping.info(), dialect)))
                .columns()
                .contains(mapping.column(attribute).info().name());
    }

    private static <T> T read(ModelTable table, Class<T> question, ConnectionWork<T> work) {
        TableMapping mapping = table.mapping();
        Object known = mapping.recall(question);
        if (known == null) {
            known = table.database().runner().withConnection("Reading the constraints of " + table.name(), work);
            mapping.remember(question, known);
        }
        return question.cast(known);
    }
}
