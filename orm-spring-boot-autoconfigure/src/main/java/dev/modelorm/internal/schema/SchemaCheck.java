package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Index;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds where a table does not fit its model. */
final class SchemaCheck {

    private final ModelTable table;
    private final ModelType type;
    private final JdbcDatabase database;
    private final List<String> problems = new ArrayList<>();

    private SchemaCheck(ModelTable table) {
        this.table = table;
        this.type = table.type();
        this.database = table.database();
    }

    static List<String> of(ModelTable table, Tables tables) {
        SchemaCheck check = new SchemaCheck(table);
        table.database()
                .findTable(table.name())
                .ifPresentOrElse(
                        check::compare,
                        () -> check.problems.add(table.type() + " has no table. "
                                + table.database().describeMissing(table.name())
                                + " Create it, or name it with @Table."));
        for (Relation relation : table.type().relations()) {
            try {
                if (relation.kind() == Relation.Kind.MANY_TO_MANY) {
                    tables.link(relation, table);
                }
            } catch (InvalidModelException e) {
                check.problems.add(e.getMessage());
            }
        }
        return check.problems;
    }

    private void compare(TableInfo info) {
        problems.addAll(TableMapping.missingColumns(type, info, database));
        Map<Attribute, ColumnInfo> mapped = new LinkedHashMap<>();
        type.attributes()
                .forEach(attribute -> MappedColumn.find(attribute, attribute.column(), info, database)
                        .ifPresent(column -> mapped.put(attribute, column.info())));
        mapped.forEach((attribute, column) -> {
            if (!attribute.type().suits(column.kind())) {
                problems.add(attribute + " is a " + attribute.type().javaType().getSimpleName() + ", which its column "
                        + where(column) + " of type " + column.typeName()
                        + " cannot hold. Change one of the two, or add a @Convert.");
            }
            Deletion deletion = type.deletion();
            if (deletion != null
                    && deletion.attribute() == attribute
                    && deletion.live() == null
                    && !column.nullable()) {
                problems.add(attribute + " is null while its row is not deleted, and its column " + where(column)
                        + " is NOT NULL. Allow NULL there.");
            }
        });
        if (type.placement().readOnly()) {
            return;
        }
        info.columns().stream()
                .filter(column -> !column.nullable()
                        && column.filled() == ColumnInfo.Filled.NEVER
                        && !mapped.containsValue(column))
                .forEach(column -> problems.add("The column " + where(column) + " is NOT NULL with no default, and "
                        + type + " has no field for it, so every insert would fail. Add the field or a default."));
        if (mapped.size() == type.attributes().size()) {
            compareKeys(info, mapped);
        }
    }

    private void compareKeys(TableInfo info, Map<Attribute, ColumnInfo> mapped) {
        List<Set<String>> unique = Lists.plus(
                database.runner()
                        .withConnection(
                                "Reading the indexes of " + table.name(),
                                connection -> database.dialect().uniqueIndexes(connection, info.name())),
                Set.copyOf(info.primaryKey()));

        BiConsumer<List<Attribute>, String> requireUnique = (attributes, why) -> {
            Set<String> names = Stream.concat(type.tenant().stream(), attributes.stream())
                    .map(attribute -> requireNonNull(mapped.get(attribute)).name())
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            // An index may also have a generated column or an expression, which limits it to live rows.
            Predicate<String> harmless = column -> names.contains(column)
                    || info.column(column)
                            .map(known -> known.filled() == ColumnInfo.Filled.COMPUTED)
                            .orElse(true);
            if (unique.stream()
                    .noneMatch(index -> !Collections.disjoint(index, names)
                            && index.stream().allMatch(harmless))) {
                problems.add(type + " " + why + ", and the table '" + table.name()
                        + "' has no primary key or unique index on " + names + ". Add one.");
            }
        };
        if (!info.primaryKey().isEmpty()) {
            requireUnique.accept(type.key(), "has the key " + Attribute.names(type.key()));
        }
        if (type.isOnePerTenant()) {
            requireUnique.accept(List.of(), "is @OnePerTenant");
        }
        type.indexes().stream()
                .filter(Index::unique)
                .forEach(index -> requireUnique.accept(
                        Stream.of(index.properties())
                                .flatMap(name -> type.attributes(name).stream())
                                .toList(),
                        "declares a unique @Index"));
    }

    private String where(ColumnInfo column) {
        return "'" + table.name() + "." + column.name() + "'";
    }
}
