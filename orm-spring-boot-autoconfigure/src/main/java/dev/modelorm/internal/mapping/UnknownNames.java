package dev.modelorm.internal.mapping;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.support.Names;
import java.util.LinkedHashSet;
import java.util.Set;

/** Words the error for a name that a model does not have, with what to write instead. */
final class UnknownNames {

    private UnknownNames() {}

    static UnknownPropertyException relation(ModelType type, String name) {
        return new UnknownPropertyException(type.name() + " has no relation " + Names.quoted(name) + ". "
                + Names.suggestion(
                        name, type.relations().stream().map(Relation::name).toList()));
    }

    static UnknownPropertyException property(ModelType type, String name) {
        String path = type.name() + "." + name;
        if (type.relation(name).isPresent()) {
            return new UnknownPropertyException(
                    path
                            + " is a relation with no column of its own. Name one of its properties after a dot, or use has().");
        }
        if (type.collection(name).isPresent()) {
            return new UnknownPropertyException(
                    path
                            + " is a collection of @Values with no column of its own. It can be filtered on, and changed through its model.");
        }
        if (type.findProperty(name).isPresent()) {
            return new UnknownPropertyException(path + " is an embedded value over several columns. Name one of "
                    + Attribute.names(type.attributes(name)) + ".");
        }
        Set<String> known = new LinkedHashSet<>();
        type.properties().forEach(property -> known.add(property.name()));
        type.collections().forEach(values -> known.add(values.name()));
        type.relations().forEach(relation -> known.add(relation.name()));
        return new UnknownPropertyException(
                type.name() + " has no property " + Names.quoted(name) + ". " + Names.suggestion(name, known));
    }
}
