package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.state.Journal;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/** Keeps a transaction's old snapshot from taking a model back that a lock or another transaction has brought further. */
record TransactionSnapshot(Reader reader, ModelTable table, Transaction transaction) implements Loading.Snapshot {

    @Override
    public Journal journal() {
        return transaction.journal();
    }

    @Override
    public boolean hasWritten() {
        return transaction.hasWritten();
    }

    /** The transaction's own writes show in plain reads too, so only a second look under a lock tells old from new. */
    @Override
    public @Nullable Object @Nullable [] latest(Model model, @Nullable Object[] row) {
        ModelState state = ModelState.of(model);
        if (!state.isLockedIn(journal())) {
            if (!transaction.readsFromSnapshot()) {
                return row;
            }
            // Other engines refuse the lock of a row that is newer than the snapshot, so it is not asked for lightly.
            if (!(table.database().dialect().locksPastSnapshot() ? hasWritten() : transaction.hadBulkWrite())) {
                return null;
            }
        }
        return new OwnRows(reader)
                .lockRow(table, requireNonNull(state.stored()))
                .orElse(null);
    }
}
