package dev.modelorm.internal.jdbc;

import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The target of a routing data source that a row belongs to: the one that a write would have reached when it was read.
 *
 * @param name the lookup keys that led there
 * @param target null once its model has been serialized
 */
public record Origin(String name, @Nullable DataSource target) {

    @SuppressWarnings("ReferenceEquality")
    public boolean isSame(Origin other) {
        return (target == null || other.target == null) ? name.equals(other.name) : target == other.target;
    }
}
