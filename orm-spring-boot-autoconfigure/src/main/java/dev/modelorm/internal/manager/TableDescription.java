package dev.modelorm.internal.manager;

import dev.modelorm.ModelDescription;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.write.Requirements;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** A {@link ModelDescription}, read from a model's mapping. */
record TableDescription(
        String database,
        String table,
        List<String> columns,
        List<String> properties,
        List<String> key,
        List<String> required,
        List<String> stamps,
        Optional<String> softDelete,
        boolean readOnly)
        implements ModelDescription {

    static TableDescription of(ModelTable table) {
        ModelType type = table.type();
        TableMapping mapping = table.mapping();
        return new TableDescription(
                table.database().name(),
                table.name().toString(),
                type.attributes().stream()
                        .map(attribute -> table.database().conventions().column(attribute.column()))
                        .toList(),
                names(type, attribute -> true),
                List.copyOf(Changes.names(type.key())),
                names(type, attribute -> Requirements.isRequired(mapping.column(attribute))),
                names(type, Attribute::isStamp),
                Optional.ofNullable(type.deletion())
                        .map(deletion -> deletion.attribute().name()),
                type.placement().readOnly());
    }

    private static List<String> names(ModelType type, Predicate<Attribute> wanted) {
        return type.attributes().stream()
                .filter(wanted)
                .map(Attribute::name)
                .distinct()
                .toList();
    }
}
