package dev.modelorm.internal.generator;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Placement;
import dev.modelorm.model.Column;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Index;
import dev.modelorm.model.Table;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Gives one model the fields for its columns, and its own annotations. */
record ModelDrafter(ModelDraft model, JdbcDatabase database, ValueFields values, Consumer<String> leftOut) {

    /** Returns the reference for each link that gets one. The key's fields come first, since their order is the key's. */
    Map<ModelDraft.Link, FieldDraft> addFields() {
        Map<ModelDraft.Link, FieldDraft> refs = new LinkedHashMap<>();
        Set<String> owned = new HashSet<>();
        List<ModelDraft.Link> chosen = new ArrayList<>();
        for (ModelDraft.Link link : model.links.stream()
                .sorted(Comparator.comparingInt(one -> one.columns().size()))
                .toList()) {
            List<String> own = ownColumns(link, owned);
            boolean required = own.stream().anyMatch(name -> !model.column(name).nullable());
            if (own.isEmpty()
                    || (required
                            && link.columns().stream()
                                    .anyMatch(name -> model.column(name).nullable()))) {
                leftOut.accept("The foreign key of " + model.tableName + " on " + link.columns()
                        + " has no Ref: other fields have its columns, or only some of them take NULL.");
            } else {
                owned.addAll(own);
                chosen.add(link);
            }
        }
        for (String name : Stream.concat(model.key().stream(), model.columns.keySet().stream())
                .distinct()
                .toList()) {
            if (!owned.contains(name)) {
                model.fields.add(values.draft(model, model.column(name)));
            }
            for (ModelDraft.Link link : chosen) {
                boolean starts = isInKey(link)
                        ? link.columns().get(0).equals(name)
                        : link.columns().contains(name) && !model.key().contains(name);
                if (starts && !refs.containsKey(link)) {
                    refs.put(link, ref(link));
                    model.fields.add(refs.get(link));
                }
            }
        }
        return refs;
    }

    void addMarks(Collection<FieldDraft> refs) {
        List<String> arguments = new ArrayList<>();
        if (!database.conventions().tables().apply(model.className).equalsIgnoreCase(model.tableName)) {
            arguments.add("name = " + JavaNames.literal(model.tableName));
        }
        if (!database.name().equals(Placement.DEFAULT_DATABASE)) {
            arguments.add("database = " + JavaNames.literal(database.name()));
        }
        if (model.isReadOnly()) {
            arguments.add("readOnly = true");
        }
        if (!arguments.isEmpty()) {
            model.marks.add(new FieldDraft.Mark(Table.class.getName(), arguments));
        }
        model.stored.indexes().stream()
                .flatMap(index -> index(index, refs).stream())
                .distinct()
                .forEach(model.marks::add);
    }

    /** A composite reference may share columns with the key and with others, and then does not own them. */
    private List<String> ownColumns(ModelDraft.Link link, Set<String> owned) {
        if (isInKey(link)) {
            return Collections.disjoint(link.columns(), owned) ? link.columns() : List.of();
        }
        return link.columns().stream()
                .filter(name -> !owned.contains(name) && !model.key().contains(name))
                .toList();
    }

    private boolean isInKey(ModelDraft.Link link) {
        return Collections.indexOfSubList(model.key(), link.columns()) >= 0;
    }

    private FieldDraft ref(ModelDraft.Link link) {
        List<String> columns = link.columns();
        String name = model.claim(refName(link));
        FieldDraft field = new FieldDraft(name, FieldDraft.Shape.REF, link.target().className, columns);
        field.comment = columns.size() == 1 ? model.stored.facts(columns.get(0)).comment() : "";
        ValueFields.markKey(model, field);
        if (!model.isReadOnly()) {
            if (columns.stream().allMatch(column -> model.column(column).filled() != ColumnInfo.Filled.NEVER)) {
                field.mark(DatabaseDefault.class);
            } else if (!isInKey(link)
                    && columns.stream().noneMatch(column -> model.column(column).nullable())) {
                field.mark(NotNull.class);
            }
        }
        if (columns.size() > 1
                || !database.conventions().columns().apply(name + "Id").equalsIgnoreCase(columns.get(0))) {
            field.mark(
                    Column.class,
                    "name = "
                            + JavaNames.literal(columns.stream()
                                    .map(database.dialect()::plainName)
                                    .collect(Collectors.joining(", "))));
        }
        return field;
    }

    private String refName(ModelDraft.Link link) {
        String target = StringUtils.uncapitalize(link.target().className);
        List<String> words = JavaNames.words(link.columns().get(0));
        if (link.columns().size() > 1 || words.equals(List.of("id"))) {
            return isColumnsName(target) ? target + "Ref" : target;
        }
        String whole = JavaNames.camel(words);
        String bare = stem(link.columns().get(0));
        return bare.equals(whole) || isColumnsName(bare) ? whole : bare;
    }

    /** A column's name as a field, less the {@code id} at either end. */
    static String stem(String column) {
        List<String> words = JavaNames.words(column);
        int at = words.size() < 2 ? -1 : words.lastIndexOf("id");
        return JavaNames.camel(
                at == 0
                        ? words.subList(1, words.size())
                        : at > 0 && at == words.size() - 1 ? words.subList(0, at) : words);
    }

    private boolean isColumnsName(String field) {
        return model.columns.keySet().stream()
                .anyMatch(column -> JavaNames.camel(JavaNames.words(column)).equals(field));
    }

    private Optional<FieldDraft.Mark> index(StoredTable.Key index, Collection<FieldDraft> refs) {
        Set<String> columns = Set.copyOf(index.columns());
        if (model.isReadOnly()
                || (index.isPlain()
                        && (columns.equals(Set.copyOf(model.key()))
                                || (!index.unique()
                                        && refs.stream().anyMatch(ref -> columns.equals(Set.copyOf(ref.columns))))))) {
            return Optional.empty();
        }
        if (!index.isPlain() || !model.columns.keySet().containsAll(columns)) {
            leftOut.accept("The index " + index.name() + " of " + model.tableName
                    + ": @Index states only plain columns of all rows.");
            return Optional.empty();
        }
        List<String> names = index.columns().stream()
                .map(column -> JavaNames.literal(model.fieldOf(column)
                        .map(field -> field.name)
                        .orElseGet(() -> database.dialect().plainName(column))))
                .toList();
        String properties = "properties = " + (names.size() == 1 ? names.get(0) : "{" + String.join(", ", names) + "}");
        return Optional.of(new FieldDraft.Mark(
                Index.class.getName(), index.unique() ? List.of(properties, "unique = true") : List.of(properties)));
    }
}
