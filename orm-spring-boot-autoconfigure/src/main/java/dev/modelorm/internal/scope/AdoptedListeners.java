package dev.modelorm.internal.scope;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.core.OrderComparator;
import org.springframework.transaction.event.TransactionalApplicationListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/**
 * Spring ties a {@code @TransactionalEventListener} to the innermost transaction, and overlooks savepoints. So it would
 * hear of a write that was rolled back. These are the callbacks taken from Spring, to be tied to the write instead.
 */
final class AdoptedListeners {

    private static final String SPRINGS_PACKAGE = TransactionalApplicationListener.class.getPackageName();

    private record Adopted(TransactionSynchronization callback, long position) {}

    private final List<Adopted> pending = new ArrayList<>(0);
    private final List<TransactionSynchronization> rolledBack = new ArrayList<>(0);

    void adoptFrom(Runnable publication, long position) {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            publication.run();
            return;
        }
        Set<TransactionSynchronization> before = new HashSet<>(TransactionSynchronizationManager.getSynchronizations());
        try {
            publication.run();
        } finally {
            List<TransactionSynchronization> after = TransactionSynchronizationManager.getSynchronizations();
            TransactionSynchronizationManager.clearSynchronization();
            TransactionSynchronizationManager.initSynchronization();
            for (TransactionSynchronization callback : after) {
                if (!before.contains(callback)
                        && callback.getClass().getPackageName().equals(SPRINGS_PACKAGE)) {
                    pending.add(new Adopted(callback, position));
                } else {
                    TransactionSynchronizationManager.registerSynchronization(callback);
                }
            }
        }
    }

    void rollBackTo(long position) {
        while (!pending.isEmpty() && pending.get(pending.size() - 1).position() > position) {
            rolledBack.add(pending.remove(pending.size() - 1).callback());
        }
    }

    void beforeCommit(boolean readOnly) {
        inOrder().forEach(callback -> callback.beforeCommit(readOnly));
    }

    void afterCompletion(int status) {
        if (pending.isEmpty() && rolledBack.isEmpty()) {
            return;
        }
        Collections.reverse(rolledBack);
        TransactionSynchronizationUtils.invokeAfterCompletion(
                rolledBack, TransactionSynchronization.STATUS_ROLLED_BACK);
        TransactionSynchronizationUtils.invokeAfterCompletion(inOrder(), status);
    }

    private List<TransactionSynchronization> inOrder() {
        return pending.isEmpty()
                ? List.of()
                : pending.stream()
                        .map(Adopted::callback)
                        .sorted(OrderComparator.INSTANCE)
                        .toList();
    }
}
