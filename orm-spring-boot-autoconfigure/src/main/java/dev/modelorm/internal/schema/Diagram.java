package dev.modelorm.internal.schema;

import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Naming;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Draws models as a Mermaid ER diagram, from their classes alone. */
public final class Diagram {

    private final Map<ModelType, String> names = new LinkedHashMap<>();
    private final StringBuilder boxes = new StringBuilder("erDiagram\n");
    private final StringBuilder lines = new StringBuilder();
    private final Set<Relation> opposites = new HashSet<>();
    private final Set<String> links = new HashSet<>();

    private Diagram(List<ModelType> types) {
        Map<String, Long> counts =
                types.stream().collect(Collectors.groupingBy(ModelType::name, Collectors.counting()));
        for (ModelType type : types) {
            names.put(
                    type,
                    counts.getOrDefault(type.name(), 0L) > 1 ? type.javaClass().getName() : type.name());
            type.relations().stream()
                    .filter(relation -> relation.kind() == Relation.Kind.HAS_ONE)
                    .forEach(relation -> opposites.add(relation.inverse()));
        }
    }

    public static String of(List<ModelType> types) {
        Diagram diagram = new Diagram(types);
        types.forEach(diagram::draw);
        return diagram.boxes.append(diagram.lines).toString();
    }

    private void draw(ModelType type) {
        String name = nameOf(type);
        Set<String> unique = type.indexes().stream()
                .filter(index -> index.unique() && index.properties().length == 1)
                .map(index -> index.properties()[0])
                .collect(Collectors.toSet());
        box(
                name,
                type.attributes().stream()
                        .map(attribute ->
                                row(attribute, type.distinctName(attribute), unique.contains(attribute.name()))));
        for (Relation relation : type.relations()) {
            if (relation.kind() == Relation.Kind.TO_ONE) {
                boolean single = opposites.contains(relation)
                        || relation.own().equals(type.key())
                        || unique.contains(relation.name());
                line(
                        name,
                        (single ? "|o" : "}o") + "--"
                                + (ColumnDesign.isRequired(relation.own().get(0)) ? "||" : "o|"),
                        nameOf(relation.target()),
                        relation.name());
            } else if (relation.kind() == Relation.Kind.MANY_TO_MANY && isFirstSide(relation)) {
                line(name, "}o--o{", nameOf(relation.target()), relation.name());
            }
        }
        for (ValueCollection collection : type.collections()) {
            String values = name + "." + collection.name();
            String key = collection.kind() == ValueCollection.Kind.MAP ? "key" : "position";
            box(
                    values,
                    Stream.concat(
                            Stream.ofNullable(collection.key()).map(part -> row(part, key, /* unique= */ false)),
                            collection.element().attributes().stream()
                                    .map(part -> row(
                                            part,
                                            part.name().substring(part.name().indexOf('.') + 1),
                                            /* unique= */ false))));
            line(name, "||--o{", values, collection.name());
        }
    }

    /** Both sides of a many-to-many name one link table. */
    private boolean isFirstSide(Relation relation) {
        List<String> tables = LinkTable.nameOf(relation).candidates().stream()
                .map(name -> name.under(Naming.SNAKE_CASE))
                .toList();
        boolean first = tables.stream().noneMatch(links::contains);
        links.addAll(tables);
        return first;
    }

    private String nameOf(ModelType type) {
        return names.getOrDefault(type, type.name());
    }

    private static String row(Attribute attribute, String name, boolean unique) {
        String keys = Stream.of(
                        attribute.is(Role.KEY) ? "PK" : "",
                        attribute.relation() != null ? "FK" : "",
                        unique ? "UK" : "")
                .filter(key -> !key.isEmpty())
                .collect(Collectors.joining(", "));
        return (word(attribute.type().javaType().getSimpleName()) + " " + word(name) + " " + keys).strip();
    }

    /** Mermaid takes these three for keys, in any letter case. */
    private static String word(String name) {
        return name.replaceAll("[.$]", "_").replaceFirst("(?i)^(pk|fk|uk)$", "$1_");
    }

    /** Quotes keep a model such as {@code Class} from being a keyword. */
    private void box(String name, Stream<String> rows) {
        boxes.append("    \"").append(name).append("\" {\n");
        rows.forEach(row -> boxes.append("        ").append(row).append('\n'));
        boxes.append("    }\n");
    }

    private void line(String from, String ends, String to, String label) {
        lines.append("    \"" + from + "\" " + ends + " \"" + to + "\" : \"" + label + "\"\n");
    }
}
