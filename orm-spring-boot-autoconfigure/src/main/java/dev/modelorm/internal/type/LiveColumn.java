package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import java.util.List;
import java.util.Optional;

/** Asks the database about one column, where what was read at first may not be enough. */
public interface LiveColumn {

    /** For an expression, which has no column to ask about. */
    LiveColumn NONE = new LiveColumn() {
        @Override
        public Optional<ColumnInfo> redeclared() {
            return Optional.empty();
        }

        @Override
        public List<Object> sample() {
            return List.of();
        }
    };

    /** The column as the catalog has it now. Empty if it is gone, or if the catalog was asked too often just now. */
    Optional<ColumnInfo> redeclared();

    /** Some of the values that it holds, as its dialect reads them. */
    List<Object> sample();
}
