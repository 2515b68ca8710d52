package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.KeySequence;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.FieldTypes;
import dev.modelorm.internal.type.Pairing;
import dev.modelorm.model.Index;
import java.util.ArrayList;
import java.util.Collection;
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
    private final List<Finding> findings = new ArrayList<>();

    private SchemaCheck(ModelTable table) {
        this.table = table;
        this.type = table.type();
        this.database = table.database();
    }

    static List<Finding> of(ModelTable table, Tables tables) {
        SchemaCheck check = new SchemaCheck(table);
        table.database()
                .findTable(table.name())
                .ifPresentOrElse(
                        check::compareTable,
                        () -> check.mismatch(table.type() + " has no table. "
                                + table.database().describeMissing(table.name())
                                + " Create it, or name it with @Table." + hintForBaseClass(table.type(), tables)));
        for (Relation relation : table.type().relations()) {
            try {
                if (relation.kind() == Relation.Kind.MANY_TO_MANY) {
                    check.compareLink(relation, tables.link(relation, table));
                }
            } catch (InvalidModelException e) {
                check.mismatch(requireNonNull(e.getMessage()));
            }
        }
        for (ValueCollection collection : table.type().collections()) {
            try {
                check.compareValues(tables.values(collection, table));
            } catch (InvalidModelException e) {
                check.mismatch(requireNonNull(e.getMessage()));
            }
        }
        for (Attribute key : table.type().sequenced()) {
            try {
                var unused = new KeySequence(table, key);
            } catch (InvalidModelException e) {
                check.mismatch(requireNonNull(e.getMessage()));
            }
        }
        return check.findings;
    }

    private static String hintForBaseClass(ModelType type, Tables tables) {
        return tables.known().stream()
                        .map(other -> other.type().javaClass())
                        .anyMatch(other ->
                                other != type.javaClass() && type.javaClass().isAssignableFrom(other))
                ? " If it is only a base class of other models, make it abstract."
                : "";
    }

    private void compareTable(TableInfo info) {
        TableMapping.missingColumns(type, info, database).forEach(this::mismatch);
        Map<Attribute, ColumnInfo> mapped = new LinkedHashMap<>();
        type.attributes()
                .forEach(attribute -> MappedColumn.find(attribute, attribute.column(), info, database)
                        .ifPresent(column -> {
                            mapped.put(attribute, column.info());
                            compare(column, table.name());
                        }));
        mapped.forEach((attribute, column) -> {
            Deletion deletion = type.deletion();
            if (deletion != null
                    && deletion.attribute() == attribute
                    && deletion.live() == null
                    && !column.nullable()) {
                mismatch(attribute + " is null while its row is not deleted, and its column " + where(column)
                        + " is NOT NULL. Allow NULL there.");
            }
        });
        if (type.placement().readOnly()) {
            return;
        }
        unfilled(database, info, mapped.values())
                .forEach(column -> mismatch("The column " + where(column) + " is NOT NULL with no default, and " + type
                        + " has no field for it, so every insert would fail. Add the field or a default."));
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
                mismatch(type + " " + why + ", and the table '" + table.name()
                        + "' has no primary key or unique index on " + names + ". Add one.");
            }
        };
        // A partitioned table's key must include what it is partitioned by, though its counter alone never repeats.
        boolean counted = type.key().stream()
                .map(attribute -> requireNonNull(mapped.get(attribute)))
                .anyMatch(column -> column.filled() == ColumnInfo.Filled.BY_COUNTER
                        && info.primaryKey().contains(column.name()));
        if (!info.primaryKey().isEmpty() && !counted) {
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

    private void compare(MappedColumn column, TableName in) {
        Pairing pairing = column.codec().pairing();
        String both = column.attribute() + " is a "
                + column.attribute().type().javaType().getSimpleName();
        String place = "'" + in + "." + column.info().name() + "' of type "
                + column.info().typeName();
        if (!pairing.suits()) {
            mismatch(both + ", which its column " + place
                    + " cannot hold. Change one of the two, or add a @Convert. Such a column maps to "
                    + FieldTypes.forColumn(column.info()) + ".");
            return;
        }
        pairing.objection()
                .ifPresentOrElse(
                        reason -> findings.add(new Finding(
                                type.placement().readOnly() ? Finding.Weight.CAUTION : Finding.Weight.UNWRITABLE,
                                both + ", and cannot be written to its column " + place + ": " + reason + ".")),
                        () -> pairing.caution()
                                .ifPresent(reason -> findings.add(new Finding(
                                        Finding.Weight.CAUTION,
                                        both + " in the column " + place + ": " + reason + "."))));
    }

    private void compareLink(Relation relation, LinkTable link) {
        List<ColumnInfo> written = Stream.concat(Stream.of(link.own(), link.target()), link.tenant().stream())
                .map(MappedColumn::info)
                .toList();
        unfilled(link.database(), link.info(), written)
                .forEach(
                        column -> findings.add(
                                new Finding(
                                        type.placement().readOnly()
                                                ? Finding.Weight.CAUTION
                                                : Finding.Weight.UNWRITABLE,
                                        relation + " cannot add a link, since the column '"
                                                + link.info().name() + "." + column.name()
                                                + "' is NOT NULL with no default. Give it a default, or give the link table a model of its own.")));
    }

    private void compareValues(ValueTable values) {
        values.columns().forEach(column -> compare(column, values.info().name()));
        unfilled(
                        database,
                        values.info(),
                        values.columns().stream().map(MappedColumn::info).toList())
                .forEach(column -> findings.add(new Finding(
                        type.placement().readOnly() ? Finding.Weight.CAUTION : Finding.Weight.MISMATCH,
                        values.collection() + " cannot add a value, since the column '"
                                + values.info().name() + "." + column.name()
                                + "' is NOT NULL with no default. Name it in @Values, or give it a default.")));
        if (values.collection().kind() == ValueCollection.Kind.LIST && values.key() == null) {
            findings.add(
                    new Finding(
                            Finding.Weight.CAUTION,
                            values.collection() + " is a list, and '"
                                    + values.info().name()
                                    + "' has no column for its order, so it loads sorted by value. Name one with @Values(keyColumn = ...)."));
        }
    }

    /**
     * The required columns that nothing fills, so that every insert would fail. None if a trigger runs first, since it
     * may fill them.
     */
    private static List<ColumnInfo> unfilled(JdbcDatabase database, TableInfo info, Collection<ColumnInfo> written) {
        List<ColumnInfo> required = info.columns().stream()
                .filter(column ->
                        !column.nullable() && column.filled() == ColumnInfo.Filled.NEVER && !written.contains(column))
                .toList();
        return required.isEmpty()
                        || database.runner()
                                .withConnection(
                                        "Reading the triggers of " + info.name(),
                                        connection -> database.dialect().hasInsertTrigger(connection, info))
                ? List.of()
                : required;
    }

    private void mismatch(String text) {
        findings.add(new Finding(Finding.Weight.MISMATCH, text));
    }

    private String where(ColumnInfo column) {
        return "'" + table.name() + "." + column.name() + "'";
    }
}
