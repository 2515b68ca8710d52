package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.RenamedFrom;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The names that tables and columns had before, by {@link RenamedFrom}, the likeliest first. */
record FormerNames(Conventions conventions) {

    List<TableName> ofTable(ModelType type) {
        String schema = conventions.table(type.placement().table()).schema();
        return stated(type.javaClass())
                .flatMap(FormerNames::spellings)
                .map(conventions::table)
                .map(name -> name.schema() == null ? new TableName(schema, name.name()) : name)
                .toList();
    }

    List<String> ofColumn(ModelType type, Attribute attribute) {
        if (attribute.embedded() != null) {
            return ofEmbedded(type, attribute);
        }
        List<Attribute> parts = type.attributes(attribute.name());
        return columns(stated(requireNonNull(attribute.field())).flatMap(text -> {
            if (parts.size() > 1) {
                return Stream.of(listed(text, parts, attribute));
            }
            return Stream.concat(
                    spellings(text),
                    attribute.relation() == null ? Stream.empty() : Stream.of(SqlName.derived(text + "Id")));
        }));
    }

    /** A link table that is named after its models changes its name with theirs. */
    List<TableName> ofLink(Relation relation) {
        Stream<SqlName> derived = LinkTable.nameOf(relation).verbatim()
                ? Stream.empty()
                : classNames(relation.owner())
                        .flatMap(owner -> classNames(relation.target())
                                .flatMap(target -> Stream.of(owner + target, target + owner)))
                        .map(name -> SqlName.derived(name));
        return Stream.concat(stated(relation.field()).flatMap(FormerNames::spellings), derived)
                .map(conventions::table)
                .toList();
    }

    /** For a column that is named after a model, such as {@code album_id}. */
    List<String> ofOwnerColumn(ModelType owner, SqlName column) {
        String own = StringUtils.uncapitalize(owner.name());
        return column.verbatim() || !column.text().startsWith(own)
                ? List.of()
                : columns(classNames(owner)
                        .skip(1)
                        .map(name -> SqlName.derived(
                                StringUtils.uncapitalize(name) + column.text().substring(own.length()))));
    }

    List<TableName> ofValues(ModelType owner, ValueCollection collection) {
        Stream<SqlName> derived = classNames(owner)
                .flatMap(name -> Stream.concat(fieldNames(owner, collection), Stream.of(collection.name()))
                        .map(field -> SqlName.derived(name + StringUtils.capitalize(field))))
                .filter(name -> collection.mark().table().isEmpty()
                        || stated(collection.field()).findAny().isPresent());
        // A former name is taken as the whole table's only if the table is named explicitly, or the name starts with
        // the model's. Otherwise it could match an unrelated table.
        Stream<SqlName> whole = stated(collection.field())
                .filter(text -> !collection.mark().table().isEmpty()
                        || classNames(owner).anyMatch(name -> pascal(text).startsWith(name)))
                .flatMap(FormerNames::spellings);
        return Stream.concat(derived, whole).map(conventions::table).toList();
    }

    List<String> ofValue(ModelType owner, ValueCollection collection, Attribute part) {
        SqlName column = part.column();
        if (!collection.field().equals(part.field())) {
            Embedded mark = collection.field().getAnnotation(Embedded.class);
            String prefix = mark == null || mark.prefix().equals(Embedded.FIELD_NAME) ? "" : mark.prefix();
            return columns(ofLeaf(
                    part,
                    requireNonNull(collection.element().embedding()).type(),
                    1,
                    SqlName.asWritten(prefix),
                    collection::property));
        }
        return column.verbatim()
                ? List.of()
                : columns(fieldNames(owner, collection)
                        .map(name -> SqlName.derived(
                                name + column.text().substring(collection.name().length()))));
    }

    /**
     * A part may also have been a column of the model itself. But its class may be embedded in many models, so the bare
     * name counts only where no other field has it.
     */
    private List<String> ofEmbedded(ModelType type, Attribute leaf) {
        Stream<SqlName> bare = stated(requireNonNull(leaf.field()))
                .map(SqlName::asWritten)
                .filter(name -> type.attributes().stream()
                        .noneMatch(other ->
                                conventions.column(other.column()).equalsIgnoreCase(conventions.column(name))));
        return columns(Stream.concat(ofLeaf(leaf, type.javaClass(), 0, SqlName.asWritten(""), type::property), bare));
    }

    /**
     * Any field on the way to the leaf may have been renamed, and several at once.
     *
     * @param root the class that has the step {@code from} of the leaf's path
     */
    private static Stream<SqlName> ofLeaf(
            Attribute leaf, Class<?> root, int from, SqlName rootPrefix, Function<String, Property> properties) {
        List<SqlName> names = new ArrayList<>();
        List<SqlName> prefixes = List.of(rootPrefix);
        String[] path = StringUtils.tokenizeToStringArray(leaf.name(), ".");
        Class<?> holder = root;
        for (int i = from; i < path.length - 1; i++) {
            Field field = requireNonNull(ReflectionUtils.findField(holder, path[i]));
            Property value = properties.apply(String.join(".", List.of(path).subList(0, i + 1)));
            stated(field)
                    .filter(text -> text.contains(","))
                    .forEach(text -> names.add(listed(text, value.attributes(), leaf)));
            String prefix = field.getAnnotation(Embedded.class).prefix();
            List<SqlName> own = Stream.concat(
                            stated(field).flatMap(FormerNames::spellings),
                            Stream.of(
                                    prefix.equals(Embedded.FIELD_NAME)
                                            ? SqlName.derived(path[i])
                                            : SqlName.asWritten(prefix)))
                    .toList();
            prefixes = prefixes.stream()
                    .flatMap(outer -> own.stream().map(inner -> inner.text().isEmpty() ? outer : after(outer, inner)))
                    .toList();
            holder = requireNonNull(value.embedding()).type();
        }
        Field field = requireNonNull(leaf.field());
        SqlName own = SqlName.of(leaf.mark(Column.class).map(Column::name).orElse(""), field.getName());
        for (SqlName prefix : prefixes) {
            Stream.concat(stated(field).flatMap(FormerNames::spellings), Stream.of(own))
                    .forEach(name -> names.add(after(prefix, name)));
        }

        boolean marked = prefixes.size() > 1 || stated(field).findAny().isPresent();
        return marked ? names.stream() : Stream.empty();
    }

    private static SqlName listed(String text, List<Attribute> parts, Attribute part) {
        String[] names = StringUtils.tokenizeToStringArray(text, ",");
        if (names.length != parts.size()) {
            throw new InvalidModelException(
                    "The @RenamedFrom of " + part + " must name " + parts.size() + " columns, with commas between.");
        }
        return SqlName.asWritten(names[parts.indexOf(part)]);
    }

    /** The model's own name, then what its former table suggests. */
    private static Stream<String> classNames(ModelType type) {
        return Stream.concat(Stream.of(type.name()), stated(type.javaClass()).map(FormerNames::pascal));
    }

    private static Stream<String> fieldNames(ModelType owner, ValueCollection collection) {
        return stated(collection.field())
                .map(FormerNames::pascal)
                .flatMap(name -> Stream.concat(
                        classNames(owner).filter(name::startsWith).map(start -> name.substring(start.length())),
                        Stream.of(name)))
                .filter(name -> !name.isEmpty())
                .map(StringUtils::uncapitalize);
    }

    private static String pascal(String name) {
        return Stream.of(StringUtils.tokenizeToStringArray(StringUtils.unqualify(name), "_"))
                .map(StringUtils::capitalize)
                .collect(Collectors.joining());
    }

    private static SqlName after(@Nullable SqlName prefix, SqlName name) {
        return new SqlName(name.text(), name.verbatim(), null, prefix);
    }

    /** As written, then as a Java name. */
    private static Stream<SqlName> spellings(String text) {
        return Stream.of(SqlName.asWritten(text), SqlName.derived(text));
    }

    private static Stream<String> stated(AnnotatedElement element) {
        return Stream.ofNullable(element.getAnnotation(RenamedFrom.class)).map(RenamedFrom::value);
    }

    private List<String> columns(Stream<SqlName> names) {
        return names.map(conventions::column).distinct().toList();
    }
}
