package dev.modelorm.internal.scope;

import java.util.ArrayList;
import java.util.List;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * The connections of this thread's transactions that have ended. Spring keeps one bound while after-commit listeners
 * run, and has no callback for the end of that. Thread-safe.
 */
final class FinishedHolders {

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<List<ConnectionHolder>> holders = ThreadLocal.withInitial(ArrayList::new);

    boolean contains(ConnectionHolder holder) {
        return holders.get().contains(holder);
    }

    void add(ConnectionHolder holder) {
        List<ConnectionHolder> known = holders.get();
        // Spring clears a holder when it is done with it. JPA's manager never marks its own, so those are looked for.
        known.removeIf(old -> !old.isSynchronizedWithTransaction()
                && !TransactionSynchronizationManager.getResourceMap().containsValue(old));
        known.add(holder);
    }
}
