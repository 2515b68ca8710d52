package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Asks the database about one column, where what was read at first may not be enough. */
public interface LiveColumn {

    /** For an expression, which has no column to ask about. */
    LiveColumn NONE = new LiveColumn() {
        @Override
        public Optional<ColumnInfo> redeclared() {
            return Optional.empty();
        }

        @Override
        public List<Object> survey(String shape) {
            return List.of();
        }

        @Override
        public boolean anyMeets(String condition) {
            return false;
        }

        @Override
        public Set<String> texts(Predicate<String> wanted) {
            return Set.of();
        }

        @Override
        public @Nullable Object route() {
            return null;
        }
    };

    /** The column as the catalog has it now. Empty if it is gone, or if the catalog was asked too often just now. */
    Optional<ColumnInfo> redeclared();

    /**
     * A sample of the column: the least and the greatest value of each group, as the dialect reads them.
     *
     * @param shape SQL on the column {@code v}, to group by
     */
    List<Object> survey(String shape);

    /** Whether one of the rows that a survey sees meets a condition on the column {@code v}. */
    boolean anyMeets(String condition);

    /** Reads the whole column as text, and keeps what is wanted. */
    Set<String> texts(Predicate<String> wanted);

    /** Where a routing data source leads now; null if there is none. */
    @Nullable
    Object route();
}
