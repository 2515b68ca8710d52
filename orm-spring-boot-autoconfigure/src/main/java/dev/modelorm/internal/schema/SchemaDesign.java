package dev.modelorm.internal.schema;

import static dev.modelorm.internal.schema.KeyDesign.primaryKey;
import static dev.modelorm.internal.schema.KeyDesign.withTenant;
import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.KeySequence;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.SqlName;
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
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the tables and sequences that one database's models ask for. */
public final class SchemaDesign {

    /** A sequence, and the keys that draw from it. */
    public record SequenceDesign(TableName name, int increment, List<Attribute> keys) {

        public String create(Dialect dialect) {
            return "CREATE SEQUENCE IF NOT EXISTS " + dialect.declared(name) + " START WITH 1 INCREMENT BY "
                    + increment;
        }
    }

    private final Conventions conventions;
    private final Dialect dialect;
    private final KeyDesign keys;
    private final Function<TableName, Optional<TableInfo>> existing;
    private final boolean includesExisting;
    private final FormerNames former;
    private final ColumnPlanner planner;
    private final Map<ModelType, List<Relation>> incoming;
    private final Map<String, Integer> increments = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final Map<String, TableDesign> designs = new LinkedHashMap<>();
    private final Map<String, SequenceDesign> sequences = new TreeMap<>();

    private SchemaDesign(
            List<ModelType> types,
            Conventions conventions,
            Dialect dialect,
            Function<TableName, Optional<TableInfo>> existing,
            boolean includesExisting,
            Predicate<Relation> linksHere) {
        this.keys = new KeyDesign(Set.copyOf(types), conventions, dialect, existing, includesExisting);
        this.conventions = conventions;
        this.dialect = dialect;
        this.existing = existing;
        this.includesExisting = includesExisting;
        this.former = new FormerNames(conventions);
        this.planner = new ColumnPlanner(conventions, dialect.ddl(), former);
        this.incoming = types.stream()
                .flatMap(type -> type.relations().stream())
                .collect(Collectors.groupingBy(Relation::target));
        types.stream()
                .flatMap(type -> type.sequenced().stream())
                .flatMap(key -> key.mark(Sequence.class).stream())
                .forEach(mark -> increments.merge(mark.name(), mark.blockSize(), Math::max));
        // A read-only model may map a view, so it gets no table. Of several models on one table, the one with the most
        // columns goes first and decides the key.
        types.stream()
                .filter(type -> !type.placement().readOnly() && isWanted(nameOf(type)))
                .sorted(Comparator.comparingInt(
                        (ModelType type) -> -type.attributes().size()))
                .forEach(this::design);
        types.stream()
                .flatMap(type -> type.relations().stream())
                .filter(relation -> relation.kind() == Relation.Kind.MANY_TO_MANY && linksHere.test(relation))
                .sorted(Comparator.comparing(relation -> relation.owner().name()))
                .forEach(this::designLink);
        types.stream()
                .filter(type -> !type.placement().readOnly())
                .forEach(type -> type.collections().forEach(collection -> designValues(type, collection)));
    }

    /** Only the tables that do not exist. */
    static SchemaDesign ofMissing(
            List<ModelType> types,
            Conventions conventions,
            Dialect dialect,
            Function<TableName, Optional<TableInfo>> existing,
            Predicate<Relation> linksHere) {
        return new SchemaDesign(types, conventions, dialect, existing, /* includesExisting= */ false, linksHere);
    }

    /** All tables, but for the link tables that are in another database. */
    public static SchemaDesign ofAll(
            List<ModelType> types,
            JdbcDatabase database,
            Function<TableName, Optional<TableInfo>> existing,
            Predicate<Relation> linksHere) {
        return new SchemaDesign(
                types, database.conventions(), database.dialect(), existing, /* includesExisting= */ true, linksHere);
    }

    public List<TableDesign> tables() {
        return List.copyOf(designs.values());
    }

    public List<SequenceDesign> sequences() {
        return List.copyOf(sequences.values());
    }

    List<TableName> names() {
        return designs.values().stream().map(TableDesign::name).toList();
    }

    /**
     * Refuses an index that is too long before anything is created, since an engine that cannot roll DDL back would
     * keep the table without it.
     */
    void requireIndexable() {
        designs.values().forEach(TableDesign::requireIndexable);
    }

    /** Refuses to create an empty table while its rows wait under a former name. */
    void requireNoRenameDue() {
        for (TableDesign table : designs.values()) {
            for (TableName name : table.formerNames) {
                if (existing.apply(name).isPresent()) {
                    throw new InvalidModelException("The table '" + table.name()
                            + "' is not created, since @RenamedFrom says that its rows are in '" + name
                            + "'. Rename that with a migration from --orm.command=diff, or remove the mark.");
                }
            }
        }
    }

    List<String> statements(String tableOptions) {
        return Lists.concat(
                sequences.values().stream()
                        .map(sequence -> sequence.create(dialect))
                        .toList(),
                new CreationOrder(designs.values(), dialect)
                        .statements(tableOptions, key -> true, new IndexNames()::free));
    }

    private boolean isWanted(TableName table) {
        return includesExisting || existing.apply(table).isEmpty();
    }

    private void design(ModelType type) {
        boolean leads = !designs.containsKey(keyOf(nameOf(type)));
        TableDesign table =
                designs.computeIfAbsent(keyOf(nameOf(type)), unused -> new TableDesign(List.of(nameOf(type)), dialect));
        table.formerNames.addAll(former.ofTable(type));
        type.attributes().forEach(attribute -> table.add(planner.ofField(type, attribute, leads)));
        if (leads) {
            table.primaryKey(
                    columns(primaryKey(type)),
                    type.attributes().stream()
                            .anyMatch(attribute -> ColumnDesign.isCounter(attribute)
                                    || ColumnDesign.definition(attribute)
                                            .toUpperCase(Locale.ROOT)
                                            .contains("PRIMARY KEY")));
        }
        type.sequenced().forEach(this::designSequence);
        if (type.isOnePerTenant()) {
            table.unique(columns(type.tenant()), live(type));
        }
        incoming(type, Relation.Kind.TO_ONE)
                .filter(relation -> !relation.pointsAtKey())
                .forEach(relation -> table.unique(columns(withTenant(type, relation.theirs())), null));
        incoming(type, Relation.Kind.HAS_ONE)
                .forEach(relation -> table.unique(columns(withTenant(type, relation.theirs())), live(type)));
        for (Index index : type.indexes()) {
            List<String> indexed = columns(withTenant(
                    type,
                    Stream.of(index.properties())
                            .flatMap(name -> type.attributes(name).stream())
                            .toList()));
            if (index.unique()) {
                table.unique(indexed, live(type));
            } else {
                table.statedIndex(indexed);
            }
        }
        for (Relation relation : type.relations()) {
            if (relation.kind() == Relation.Kind.TO_ONE) {
                keys.addReference(table, columns(relation.own()), type.tenant(), relation.target(), relation.theirs());
            }
        }
        table.impliedIndex(columns(type.tenant()));
    }

    private void designSequence(Attribute key) {
        KeySequence.engineFor(key, dialect);
        Sequence mark = key.mark(Sequence.class).orElseThrow();
        TableName name = KeySequence.nameOf(mark, conventions);
        sequences
                .computeIfAbsent(
                        keyOf(name),
                        unused -> new SequenceDesign(
                                name, requireNonNull(increments.get(mark.name())), new ArrayList<>()))
                .keys()
                .add(key);
    }

    private void designLink(Relation relation) {
        List<TableName> names = LinkTable.nameOf(relation).candidates().stream()
                .map(conventions::table)
                .toList();
        Optional<TableDesign> designed = names.stream()
                .flatMap(name -> Stream.ofNullable(designs.get(keyOf(name))))
                .findFirst();
        designed.ifPresent(table -> table.formerNames.addAll(former.ofLink(relation)));
        if (designed.isPresent() || !names.stream().allMatch(this::isWanted)) {
            return;
        }
        TableDesign table = new TableDesign(names, dialect);
        designs.put(keyOf(table.name()), table);
        table.formerNames.addAll(former.ofLink(relation));
        List<Attribute> tenant = LinkTable.tenantOf(relation).stream()
                .filter(attribute -> isNewOrHas(names, attribute))
                .toList();
        List<SqlName> sides = LinkTable.columnsOf(relation);
        tenant.forEach(attribute -> table.add(planner.ofOwner(
                relation.owner().tenant().contains(attribute) ? relation.owner() : relation.target(),
                attribute,
                attribute.column())));
        table.add(planner.ofOwner(relation.owner(), relation.own().get(0), sides.get(0)));
        table.add(planner.ofOwner(relation.target(), relation.theirs().get(0), sides.get(1)));
        table.primaryKey(table.columns().stream().map(PlannedColumn::name).toList(), /* inline= */ false);
        keys.addReference(table, List.of(conventions.column(sides.get(0))), tenant, relation.owner(), relation.own());
        keys.addReference(
                table, List.of(conventions.column(sides.get(1))), tenant, relation.target(), relation.theirs());
    }

    private void designValues(ModelType owner, ValueCollection collection) {
        TableName name = conventions.table(ValueTable.nameOf(owner, collection));
        if (designs.containsKey(keyOf(name)) || !isWanted(name)) {
            return;
        }
        TableDesign table = new TableDesign(List.of(name), dialect);
        designs.put(keyOf(name), table);
        table.collection = collection;
        table.formerNames.addAll(former.ofValues(owner, collection));
        Map<Attribute, String> owning = new LinkedHashMap<>();
        ValueTable.ownerColumns(owner, collection).forEach((attribute, column) -> {
            if (identifies(owner, attribute) || isNewOrHas(table.names, attribute)) {
                owning.put(attribute, conventions.column(column));
                table.add(planner.ofOwner(owner, attribute, column));
            }
        });
        List<String> key = new ArrayList<>(owning.values());
        Attribute position = collection.key();
        boolean unordered = position != null
                && collection.kind() == ValueCollection.Kind.LIST
                && !position.column().verbatim()
                && !isNewOrHas(table.names, position);
        Attribute distinguishing = unordered ? null : ColumnDesign.distinguishing(collection);
        for (Attribute part : Stream.concat(
                        Stream.ofNullable(unordered ? null : position), collection.element().attributes().stream())
                .toList()) {
            if (!table.add(planner.ofValue(owner, collection, part))) {
                throw new InvalidModelException(collection + " would use the column " + dialect.declared(column(part))
                        + " twice. Name its columns in @Values.");
            }
        }
        if (distinguishing != null) {
            table.primaryKey(Lists.plus(key, column(distinguishing)), /* inline= */ false);
        } else {
            table.impliedIndex(key);
        }
        keys.addReference(
                table,
                owner.key().stream()
                        .map(part -> requireNonNull(owning.get(part)))
                        .toList(),
                owner.tenant().stream().filter(owning::containsKey).toList(),
                owner,
                owner.key());
    }

    /** Whether an owner's row cannot be told without this attribute. A stored key may lack the tenant. */
    private boolean identifies(ModelType owner, Attribute attribute) {
        return primaryKey(owner).contains(attribute)
                && (attribute.is(Role.KEY)
                        || existing.apply(nameOf(owner))
                                .map(info -> info.primaryKey().isEmpty()
                                        || info.primaryKey().stream().anyMatch(column(attribute)::equalsIgnoreCase))
                                .orElse(true));
    }

    /**
     * Whether to plan an optional tenant or order column. An existing table that lacks it is left alone, since a new,
     * empty column would hide its rows.
     */
    private boolean isNewOrHas(List<TableName> table, Attribute optional) {
        return table.stream()
                .flatMap(name -> existing.apply(name).stream())
                .findFirst()
                .map(info -> info.column(column(optional)).isPresent())
                .orElse(true);
    }

    private TableDesign.@Nullable Live live(ModelType type) {
        Deletion deletion = type.deletion();
        if (deletion == null) {
            return null;
        }
        String unset = deletion.attribute().type().naturalKind() == ColumnKind.BOOLEAN ? "FALSE" : "0";
        return new TableDesign.Live(
                column(deletion.attribute()),
                "%s IS NULL"
                        + switch (deletion.mode()) {
                            case STAMP -> "";
                            case DELETED -> " OR %s = " + unset;
                            case ACTIVE -> " OR %s <> " + unset;
                        });
    }

    private Stream<Relation> incoming(ModelType type, Relation.Kind kind) {
        return incoming.getOrDefault(type, List.of()).stream().filter(relation -> relation.kind() == kind);
    }

    private TableName nameOf(ModelType type) {
        return conventions.table(type.placement().table());
    }

    private String column(Attribute attribute) {
        return conventions.column(attribute.column());
    }

    private List<String> columns(List<Attribute> attributes) {
        return attributes.stream().map(this::column).toList();
    }

    public static String keyOf(TableName name) {
        return name.toString().toLowerCase(Locale.ROOT);
    }
}
