package dev.modelorm.internal.read;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Embedding;
import dev.modelorm.internal.mapping.ModelPaths;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a name such as {@code albumArtistName} means for a model. Projections and repositories resolve names only here.
 *
 * @param text the path with dots, as a query takes it
 * @param hops the relations before its last step
 * @param relation its last step, if that is a relation
 * @param property its last step, unless that is a relation with no column of its own
 * @param collection the value collection that its last step is, or lies in
 */
public record PropertyPath(
        String text,
        List<Relation> hops,
        @Nullable Relation relation,
        @Nullable Property property,
        @Nullable ValueCollection collection) {

    public static Optional<PropertyPath> find(ModelType type, String name) {
        return ModelPaths.toPath(type, name).map(text -> resolved(type, text));
    }

    /** The columns that hold the key of a model, by the names that a query takes. */
    public static List<String> keyOf(ModelType type) {
        return type.key().stream().map(type::distinctName).toList();
    }

    private static PropertyPath resolved(ModelType type, String text) {
        int dot = type.find(text).isPresent() ? -1 : text.lastIndexOf('.');
        List<Relation> hops = dot < 0 ? List.of() : ModelPaths.leadingRelations(type, text.substring(0, dot));
        ModelType holder = hops.isEmpty() ? type : hops.get(hops.size() - 1).target();
        String last = text.substring(
                hops.stream().mapToInt(related -> related.name().length() + 1).sum());
        ValueCollection collection = holder.collection(Names.steps(last).get(0)).orElse(null);
        return new PropertyPath(
                text,
                hops,
                holder.relation(last).orElse(null),
                collection != null
                        ? collection.property(last)
                        : holder.findProperty(last).orElse(null),
                collection);
    }

    /** The columns of its last step; none for a relation that has none of its own. */
    public List<Attribute> attributes() {
        return property == null ? List.of() : property.attributes();
    }

    /** The shape of its last step, if that is an embedded value. */
    public @Nullable Embedding embedding() {
        return property == null ? null : property.embedding();
    }

    /** Whether its last step is a value collection itself, and no part of its values. */
    public boolean isCollection() {
        return collection != null && collection.element().equals(property);
    }

    /** The hops, and the last step if it is a relation. */
    public List<Relation> relations() {
        return relation == null ? hops : Lists.plus(hops, relation);
    }

    /** Whether it is one column with one value for each row. */
    public boolean isOneValue() {
        return attributes().size() == 1
                && collection == null
                && embedding() == null
                && hops.stream().noneMatch(Relation::isToMany);
    }

    /** The model that has the last step, loading those on the way; null if one of them is missing. */
    @Nullable
    Model holderIn(Model start) {
        Model model = start;
        for (int i = 0; i < hops.size() && model != null; i++) {
            model = hops.get(i).ref(model).get();
        }
        return model;
    }
}
