package dev.modelorm.internal.manager;

import dev.modelorm.ModelDescription;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.write.Requirements;
import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
        boolean readOnly,
        List<String> tenant,
        Map<String, Class<? extends Model>> relations)
        implements ModelDescription {

    static TableDescription of(ModelTable table) {
        ModelType type = table.type();
        TableMapping mapping = table.mapping();
        Map<String, Class<? extends Model>> relations = new LinkedHashMap<>();
        type.relations().forEach(relation -> relations.put(relation.name(), relation.targetClass()));
        return new TableDescription(
                table.database().name(),
                table.name().toString(),
                type.attributes().stream()
                        .map(attribute -> table.database().conventions().column(attribute.column()))
                        .toList(),
                Lists.concat(
                        names(type, attribute -> true),
                        type.collections().stream().map(ValueCollection::name).toList()),
                List.copyOf(Attribute.names(type.key())),
                names(type, attribute -> Requirements.isRequired(mapping.column(attribute))),
                names(type, Attribute::isStamp),
                Optional.ofNullable(type.deletion())
                        .map(deletion -> deletion.attribute().name()),
                type.placement().readOnly(),
                names(type, attribute -> attribute.is(Role.TENANT)),
                Collections.unmodifiableMap(relations));
    }

    private static List<String> names(ModelType type, Predicate<Attribute> wanted) {
        return type.attributes().stream()
                .filter(wanted)
                .map(Attribute::name)
                .distinct()
                .toList();
    }
}
