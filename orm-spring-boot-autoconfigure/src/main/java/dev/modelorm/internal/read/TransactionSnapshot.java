package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.scope.Transaction;
import dev.modelorm.internal.state.Journal;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import org.jspecify.annotations.Nullable;

/** Keeps a row from a transaction's old snapshot from overwriting a model that already has newer values. */
record TransactionSnapshot(Reader reader, ModelTable table, Transaction transaction) implements Loading.Snapshot {

    @Override
    public Journal journal() {
        return transaction.journal();
    }

    @Override
    public boolean hasWritten() {
        return transaction.hasWritten();
    }

    /**
     * A row that differs from the model may be older, or be the transaction's own write. Only reading it again under a
     * lock tells which.
     */
    @Override
    public @Nullable Object @Nullable [] latest(Model model, @Nullable Object[] row) {
        ModelState state = ModelState.of(model);
        if (!state.isLockedIn(journal())) {
            if (!transaction.readsFromSnapshot()) {
                return row;
            }
            // Locks only if the transaction may have written the row: some engines fail the lock of a row that is newer
            // than the snapshot.
            if (!(table.database().dialect().locksPastSnapshot() ? hasWritten() : transaction.hadBulkWrite())) {
                return null;
            }
        }
        return new OwnRows(reader)
                .lockRow(table, requireNonNull(state.stored()))
                .orElse(null);
    }
}
