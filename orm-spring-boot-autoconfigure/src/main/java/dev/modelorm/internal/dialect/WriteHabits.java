package dev.modelorm.internal.dialect;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;

/** How an engine inserts, updates and deletes, and what it tells of the rows afterwards. A part of each {@link Dialect}. */
public interface WriteHabits {

    /**
     * Whether foreign keys are checked after each row, so that one DELETE cannot remove rows that refer to each other
     * or to themselves.
     */
    default boolean checksReferencesRowByRow() {
        return false;
    }

    /** What to append to an insert so that meeting a duplicate locks that row for writing, and still fails. */
    default String lockingDuplicates(String quotedColumn) {
        return "";
    }

    /** Whether this is how an insert with {@link #lockingDuplicates} failed on a duplicate. */
    default boolean isLockedDuplicate(SQLException failure) {
        return false;
    }

    /** What follows the table in an insert that names no column. */
    default String defaultValues() {
        return " DEFAULT VALUES";
    }

    /**
     * How to read the {@code wanted} columns back after an insert. {@code key} lists those of them that are in the
     * primary key.
     */
    default ReadBack afterInsert(List<ColumnInfo> wanted, List<ColumnInfo> key, int rows) {
        return ReadBack.GENERATED_KEYS;
    }

    /** A query for the number that this connection last drew for a counter column. */
    default Optional<Fragment> lastNumber(TableName table, ColumnInfo column) {
        return Optional.empty();
    }

    /** A query for the default of a key that could not be learnt after the insert. */
    default Optional<String> defaultAhead(TableInfo table, ColumnInfo key) {
        return Optional.empty();
    }

    /** How to learn columns of all rows that one statement inserted, in any order. */
    default ReadBack afterMultiRowInsert() {
        return ReadBack.GENERATED_KEYS;
    }

    default ReadBack afterUpdate() {
        return ReadBack.GENERATED_KEYS;
    }

    /** Whether RETURNING shows what triggers did to the row. */
    default boolean returnsTriggerResults() {
        return true;
    }

    /** Whether a 0 in a counter column is replaced by the next number. */
    default boolean countsFromZeroKey() {
        return false;
    }

    /** Whether the driver may count changed rows rather than matched ones, or give no counts for a batch. */
    default boolean hasDoubtfulCounts() {
        return false;
    }

    /** How many bytes of values a statement may carry. */
    default long longestStatement() {
        return Long.MAX_VALUE;
    }

    /** Whether the keys that a bulk write's subquery chooses must be worked out before the write begins. */
    default boolean needsChosenKeysCopied() {
        return false;
    }

    /** Whether a subquery of an UPDATE or DELETE may read the table that it changes. */
    default boolean readsWrittenTable() {
        return true;
    }

    /** Rounds what an expression computes to the column's scale, where the engine would store it as it is. */
    default String fitted(String expression, ColumnInfo column) {
        return expression;
    }

    /** Whether an expression in an UPDATE sees the new values of the columns before it. */
    default boolean updateSeesEarlierAssignments() {
        return false;
    }
}
