package dev.modelorm.event;

import dev.modelorm.model.Model;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.core.ResolvableType;
import org.springframework.core.ResolvableTypeProvider;

/**
 * Published once for each model that a save, a delete or an undelete changed, in the same transaction. It tells what
 * changed from what, and stays right after the commit. Nothing is gathered for a model that no listener asks for.
 *
 * @param model the model, as it is now
 * @param kind what happened to its row
 * @param changes by property: a reference as its key, an embedded value by its parts, a value collection whole, and a
 *     many-to-many as its keys. The keys, stamps and versions that the library set are left out
 */
public record ModelChanged<T extends Model>(T model, Kind kind, Map<String, Change> changes)
        implements ResolvableTypeProvider {

    /** What can happen to a row. */
    public enum Kind {
        /** It was inserted. */
        CREATED,
        /** Its columns, values or links were changed. */
        UPDATED,
        /** It was deleted, softly or for good. */
        DELETED,
        /** A soft delete was taken back. */
        RESTORED
    }

    /** Keeps a copy of the changes, in their order. */
    public ModelChanged {
        changes = Collections.unmodifiableMap(new LinkedHashMap<>(changes));
    }

    @Override
    public ResolvableType getResolvableType() {
        return ResolvableType.forClassWithGenerics(ModelChanged.class, model.getClass());
    }
}
