package dev.modelorm.internal.scope;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.JdbcDatabase;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.UnexpectedRollbackException;
import org.springframework.transaction.support.DefaultTransactionDefinition;

/**
 * The transactions that the library opens around a write made outside any. If a hook or listener writes to another
 * database, that one joins and they end together. Refusing it would be wrong, since the application opened no
 * transaction.
 */
final class ImplicitUnit {

    private final Transactions transactions;
    private final Deque<OpenedTransaction> opened = new ArrayDeque<>(2);
    private boolean ending;

    ImplicitUnit(Transactions transactions) {
        this.transactions = transactions;
    }

    @Nullable
    Transaction enlist(JdbcDatabase database) {
        if (ending || opened.stream().anyMatch(open -> open.database() == database)) {
            return null;
        }
        ThreadContext context = requireNonNull(transactions.scopes().peek());
        transactions.followAll();
        context.beginsImplicitly = true;
        try {
            opened.push(OpenedTransaction.begin(transactions, database, new DefaultTransactionDefinition()));
        } finally {
            context.beginsImplicitly = false;
        }
        return transactions.current(database);
    }

    void commit() {
        ending = true;
        if (opened.stream().anyMatch(OpenedTransaction::isDoomed)) {
            throw new UnexpectedRollbackException(
                    "The write was rolled back, because a hook or listener caught a failure that had marked its transaction rollback-only.");
        }
        while (!opened.isEmpty()) {
            opened.pop().commit();
        }
    }

    void rollBackAfter(Throwable cause) {
        ending = true;
        while (!opened.isEmpty()) {
            opened.pop().rollBackAfter(cause);
        }
    }
}
