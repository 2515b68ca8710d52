package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.state.ReadStamp;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How the result of a {@link FetchStatement} divides into the query's own rows and those of its relations. Immutable.
 *
 * @param tables those that are joined
 * @param key set where the joins repeat the query's own rows
 */
record FetchResult(
        List<ModelTable> tables,
        List<JoinedRelation> relations,
        @Nullable RowKey key) {

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Parent(int number, @Nullable Object[] values) {}

    /** Reads one result. */
    final class Splitter implements RowReader<Boolean> {
        /** The plain values of the query's own rows. */
        final List<@Nullable Object[]> rows = new ArrayList<>(1);

        /**
         * Set if the result cannot be split. The caller then runs the query without joins, which succeeds or reports
         * the fault.
         */
        boolean failed;

        private final RowReader<@Nullable Object[]> ownColumns;
        private final List<JoinedRowCollector> collectors = JoinedRowCollector.of(relations);
        private final Map<Object, Parent> parents = new HashMap<>(2);

        Splitter(RowReader<@Nullable Object[]> ownColumns) {
            this.ownColumns = ownColumns;
        }

        @Override
        public Boolean read(ResultSet row) throws SQLException {
            failed = failed || !take(row);
            return failed;
        }

        /** The stamp is from before the statement ran. */
        List<JoinedRows> relationRows(ReadStamp read) {
            return JoinedRowCollector.rowsOf(collectors, read);
        }

        private boolean take(ResultSet row) throws SQLException {
            Object rowKey = key == null ? null : key.read(row);
            if (key != null && rowKey == null) {
                return false;
            }
            Parent parent = rowKey == null ? null : parents.get(rowKey);
            if (parent == null) {
                parent = new Parent(rows.size(), ownColumns.read(row));
                rows.add(parent.values());
                if (rowKey != null) {
                    parents.put(rowKey, parent);
                }
            }
            return JoinedRowCollector.take(collectors, row, parent.values(), parent.number());
        }
    }
}
