package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.KeySequence;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Index;
import dev.modelorm.model.Sequence;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the statements that create one database's missing tables. Used once. */
final class SchemaDesign {

    private final Conventions conventions;
    private final Dialect dialect;
    private final List<ModelType> types;
    private final Function<TableName, Optional<TableInfo>> existing;
    private final Map<String, TableDesign> designs = new LinkedHashMap<>();
    private final Map<String, String> sequences = new TreeMap<>();

    SchemaDesign(
            List<ModelType> types,
            Conventions conventions,
            Dialect dialect,
            Function<TableName, Optional<TableInfo>> existing) {
        this.types = types;
        this.conventions = conventions;
        this.dialect = dialect;
        this.existing = existing;
        // A read-only model may stand for a view. Of several models on one table, the widest leads.
        types.stream()
                .filter(type -> !type.placement().readOnly()
                        && existing.apply(nameOf(type)).isEmpty())
                .sorted(Comparator.comparingInt(
                        (ModelType type) -> -type.attributes().size()))
                .forEach(this::design);
        relations(Relation.Kind.MANY_TO_MANY)
                .sorted(Comparator.comparing(relation -> relation.owner().name()))
                .forEach(this::designLink);
        types.stream()
                .filter(type -> !type.placement().readOnly())
                .forEach(type -> type.collections().forEach(collection -> designValues(type, collection)));
    }

    List<TableName> names() {
        return designs.values().stream().map(design -> design.name).toList();
    }

    /** An engine that cannot roll DDL back would keep the table without its index. */
    void requireIndexable() {
        designs.values().forEach(TableDesign::requireIndexable);
    }

    /** Tables come after those that they refer to; only a circle needs its foreign key added afterwards. */
    List<String> statements(String tableOptions) {
        List<String> statements = new ArrayList<>(sequences.values());
        List<String> afterwards = new ArrayList<>();
        Map<String, TableDesign> open = new TreeMap<>(designs);
        while (!open.isEmpty()) {
            BiPredicate<TableDesign, TableDesign.ForeignKey> possible =
                    (table, key) -> dialect.ddl().refersAhead()
                            || key.target().equals(table.name)
                            || !open.containsKey(keyOf(key.target()));
            TableDesign next = open.values().stream()
                    .filter(table -> table.foreignKeys.stream().allMatch(key -> possible.test(table, key)))
                    .findFirst()
                    .orElse(open.values().iterator().next());
            statements.addAll(next.create(
                    tableOptions,
                    next.foreignKeys.stream()
                            .filter(key -> possible.test(next, key))
                            .toList()));
            next.foreignKeys.stream()
                    .filter(key -> !possible.test(next, key))
                    .forEach(key -> afterwards.add("ALTER TABLE " + dialect.declared(next.name) + " ADD " + key.sql()));
            open.remove(keyOf(next.name));
        }
        return Lists.concat(statements, afterwards);
    }

    private void design(ModelType type) {
        boolean leads = !designs.containsKey(keyOf(nameOf(type)));
        TableDesign table =
                designs.computeIfAbsent(keyOf(nameOf(type)), unused -> new TableDesign(nameOf(type), dialect));
        type.attributes()
                .forEach(attribute ->
                        table.columns.putIfAbsent(column(attribute), ColumnDesign.of(attribute, dialect.ddl(), leads)));
        if (leads) {
            table.primaryKey(
                    columns(primaryKey(type)),
                    table.columns.values().stream()
                            .anyMatch(definition ->
                                    definition.toUpperCase(Locale.ROOT).contains("PRIMARY KEY")));
        }
        type.sequenced().forEach(this::designSequence);
        if (type.isOnePerTenant()) {
            table.unique(columns(type.tenant()), liveCondition(type));
        }
        relations(Relation.Kind.TO_ONE)
                .filter(relation -> relation.target() == type && !relation.pointsAtKey())
                .forEach(relation -> table.unique(columns(withTenant(type, relation.theirs())), null));
        relations(Relation.Kind.HAS_ONE)
                .filter(relation -> relation.target() == type)
                .forEach(relation -> table.unique(columns(withTenant(type, relation.theirs())), liveCondition(type)));
        for (Index index : type.indexes()) {
            List<String> indexed = columns(withTenant(
                    type,
                    Stream.of(index.properties())
                            .flatMap(name -> type.attributes(name).stream())
                            .toList()));
            if (index.unique()) {
                table.unique(indexed, liveCondition(type));
            } else {
                table.index(indexed);
            }
        }
        for (Relation relation : type.relations()) {
            if (relation.kind() == Relation.Kind.TO_ONE) {
                refer(table, columns(relation.own()), type.tenant(), relation.target(), relation.theirs());
            }
        }
        table.index(columns(type.tenant()));
    }

    private void designSequence(Attribute key) {
        KeySequence.engineFor(key, dialect);
        Sequence mark = key.mark(Sequence.class).orElseThrow();
        TableName name = KeySequence.nameOf(mark, conventions);
        int increment = types.stream()
                .flatMap(type -> type.sequenced().stream())
                .flatMap(other -> other.mark(Sequence.class).stream())
                .filter(other -> other.name().equalsIgnoreCase(mark.name()))
                .mapToInt(Sequence::blockSize)
                .max()
                .orElseThrow();
        sequences.put(
                keyOf(name),
                "CREATE SEQUENCE IF NOT EXISTS " + dialect.declared(name) + " START WITH 1 INCREMENT BY " + increment);
    }

    private void designLink(Relation relation) {
        List<TableName> names = LinkTable.nameOf(relation).candidates().stream()
                .map(conventions::table)
                .toList();
        if (names.stream()
                .anyMatch(name ->
                        designs.containsKey(keyOf(name)) || existing.apply(name).isPresent())) {
            return;
        }
        TableDesign table = new TableDesign(names.get(0), dialect);
        designs.put(keyOf(table.name), table);
        List<Attribute> tenant = LinkTable.tenantOf(relation);
        List<String> sides = LinkTable.columnsOf(relation).stream()
                .map(name -> dialect.declared(conventions.column(name)))
                .toList();
        tenant.forEach(attribute ->
                table.columns.put(column(attribute), ColumnDesign.type(attribute, dialect.ddl()) + " NOT NULL"));
        table.columns.put(sides.get(0), ColumnDesign.type(relation.own().get(0), dialect.ddl()) + " NOT NULL");
        table.columns.put(sides.get(1), ColumnDesign.type(relation.theirs().get(0), dialect.ddl()) + " NOT NULL");
        table.primaryKey(List.copyOf(table.columns.keySet()), false);
        refer(table, sides.subList(0, 1), tenant, relation.owner(), relation.own());
        refer(table, sides.subList(1, 2), tenant, relation.target(), relation.theirs());
    }

    private void designValues(ModelType owner, ValueCollection collection) {
        TableName name = conventions.table(ValueTable.nameOf(owner, collection));
        if (designs.containsKey(keyOf(name)) || existing.apply(name).isPresent()) {
            return;
        }
        TableDesign table = new TableDesign(name, dialect);
        designs.put(keyOf(name), table);
        Map<Attribute, String> owning = new LinkedHashMap<>();
        ValueTable.ownerColumns(owner, collection)
                .forEach((attribute, column) -> owning.put(attribute, dialect.declared(conventions.column(column))));
        owning.forEach((attribute, column) ->
                table.columns.put(column, ColumnDesign.type(attribute, dialect.ddl()) + " NOT NULL"));
        List<String> key = new ArrayList<>(owning.values());
        Attribute telling = ColumnDesign.distinguishing(collection);
        for (Attribute part : Stream.concat(
                        Stream.ofNullable(collection.key()), collection.element().attributes().stream())
                .toList()) {
            if (table.columns.put(column(part), ColumnDesign.ofValue(collection, part, dialect.ddl())) != null) {
                throw new InvalidModelException(
                        collection + " would use the column " + column(part) + " twice. Name its columns in @Values.");
            }
        }
        if (telling != null) {
            table.primaryKey(Lists.plus(key, column(telling)), false);
        } else {
            table.index(key);
        }
        refer(
                table,
                owner.key().stream()
                        .map(part -> requireNonNull(owning.get(part)))
                        .toList(),
                owner.tenant(),
                owner,
                owner.key());
    }

    /** Indexes a reference, and adds its foreign key where the target is a table of this database with a fitting key. */
    private void refer(
            TableDesign table, List<String> own, List<Attribute> ownTenant, ModelType target, List<Attribute> theirs) {
        Optional<TableInfo> stored = existing.apply(nameOf(target));
        List<Attribute> unique = stored.isPresent()
                ? stored.get().primaryKey().stream()
                        .flatMap(name -> target.find(name).stream())
                        .toList()
                : theirs.equals(target.key()) ? primaryKey(target) : withTenant(target, theirs);
        List<String> from = unique.stream()
                .flatMap(attribute -> theirs.contains(attribute)
                        ? Stream.of(own.get(theirs.indexOf(attribute)))
                        : ownTenant.stream()
                                .filter(tenant -> attribute.is(Role.TENANT)
                                        && tenant.name().equals(attribute.name()))
                                .map(this::column))
                .toList();
        boolean fits = types.contains(target)
                && (stored.isPresent() || !target.placement().readOnly())
                && unique.containsAll(theirs)
                && from.size() == unique.size();
        if (fits) {
            List<String> to = stored.map(info ->
                            info.primaryKey().stream().map(dialect::quote).toList())
                    .orElseGet(() -> columns(unique));
            stored.ifPresent(info -> IntStream.range(0, from.size())
                    .forEach(i -> table.imitate(
                            from.get(i), info.column(info.primaryKey().get(i)).orElseThrow())));
            table.foreignKeys.add(new TableDesign.ForeignKey(
                    from,
                    nameOf(target),
                    stored.map(info -> dialect.quote(info.name())).orElseGet(() -> dialect.declared(nameOf(target)))
                            + " (" + String.join(", ", to) + ")"));
        }
        table.index(fits ? from : own);
    }

    /** Tenants may share an assigned key; one that the database numbers is unique by itself. */
    private static List<Attribute> primaryKey(ModelType type) {
        return ColumnDesign.isCounter(type.key().get(0)) ? type.key() : withTenant(type, type.key());
    }

    private static List<Attribute> withTenant(ModelType type, List<Attribute> attributes) {
        return Stream.concat(type.tenant().stream(), attributes.stream())
                .distinct()
                .toList();
    }

    private @Nullable String liveCondition(ModelType type) {
        Deletion deletion = type.deletion();
        if (deletion == null) {
            return null;
        }
        String marker = column(deletion.attribute());
        String unset = deletion.attribute().type().naturalKind() == ColumnKind.BOOLEAN ? "FALSE" : "0";
        return marker + " IS NULL"
                + switch (deletion.mode()) {
                    case STAMP -> "";
                    case DELETED -> " OR " + marker + " = " + unset;
                    case ACTIVE -> " OR " + marker + " <> " + unset;
                };
    }

    private Stream<Relation> relations(Relation.Kind kind) {
        return types.stream().flatMap(type -> type.relations().stream()).filter(relation -> relation.kind() == kind);
    }

    private TableName nameOf(ModelType type) {
        return conventions.table(type.placement().table());
    }

    private String column(Attribute attribute) {
        return dialect.declared(conventions.column(attribute.column()));
    }

    private List<String> columns(List<Attribute> attributes) {
        return attributes.stream().map(this::column).toList();
    }

    private static String keyOf(TableName name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
