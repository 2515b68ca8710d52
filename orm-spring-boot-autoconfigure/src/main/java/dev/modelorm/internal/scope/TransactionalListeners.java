package dev.modelorm.internal.scope;

import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.event.TransactionalApplicationListener;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionSynchronizationUtils;

/**
 * Spring ties a {@code @TransactionalEventListener} to the innermost transaction, overlooks savepoints, and runs it as
 * whoever commits. So it would hear of a write that was rolled back, or act for another tenant. These are the callbacks
 * taken from Spring, to be tied to the write instead.
 */
final class TransactionalListeners {

    private static final String SPRINGS_PACKAGE = TransactionalApplicationListener.class.getPackageName();

    /** Events that are published under equal circumstances share their fate and their tenant. */
    record Circumstances(int savepoints, boolean suspended, Tenancy tenancy, Tenancy.@Nullable View view) {}

    private static final class Listener {
        final TransactionSynchronization callback;
        final Circumstances circumstances;
        final long position;
        boolean rolledBack;

        Listener(TransactionSynchronization callback, Circumstances circumstances, long position) {
            this.callback = callback;
            this.circumstances = circumstances;
            this.position = position;
        }

        void run(Runnable phase) {
            Tenancy.View view = circumstances.view();
            if (view == null) {
                phase.run();
            } else {
                circumstances.tenancy().resume(view, phase);
            }
        }
    }

    /** Stands in Spring's list for all callbacks of one order, so that they keep their place and the list stays short. */
    private static final class Group implements TransactionSynchronization {
        final List<Listener> members = new ArrayList<>();
        final int order;
        boolean registered;

        Group(int order) {
            this.order = order;
        }

        @Override
        public int getOrder() {
            return order;
        }

        @Override
        public void beforeCommit(boolean readOnly) {
            for (Listener member : List.copyOf(members)) {
                if (!member.rolledBack) {
                    member.run(() -> member.callback.beforeCommit(readOnly));
                }
            }
        }

        @Override
        public void afterCompletion(int status) {
            for (Listener member : members) {
                member.run(() -> TransactionSynchronizationUtils.invokeAfterCompletion(
                        List.of(member.callback), member.rolledBack ? STATUS_ROLLED_BACK : status));
            }
        }
    }

    private final List<Listener> pending = new ArrayList<>(0);
    private Map<Integer, Group> groups = Map.of();
    private @Nullable Circumstances publishing;

    /**
     * Runs a publication, and takes over the callbacks that Spring registers for it. This scans all callbacks of the
     * transaction, so publish many events in one call.
     */
    void takeFromSpring(Runnable publication, Circumstances circumstances, long position) {
        Circumstances outer = publishing;
        if (!TransactionSynchronizationManager.isSynchronizationActive() || circumstances.equals(outer)) {
            publication.run();
            return;
        }
        Set<TransactionSynchronization> before = Lists.identitySet(listeners());
        publishing = circumstances;
        try {
            publication.run();
        } finally {
            publishing = outer;
            List<TransactionSynchronization> added = listeners().stream()
                    .filter(callback -> !before.contains(callback))
                    .toList();
            added.forEach(callback -> tieToWrite(new Listener(callback, circumstances, position)));
            unregister(Lists.identitySet(added));
        }
    }

    /** Is to be called while the transaction is the innermost. */
    void register() {
        for (Group group : groups.values()) {
            if (!group.registered && TransactionSynchronizationManager.isSynchronizationActive()) {
                group.registered = true;
                TransactionSynchronizationManager.registerSynchronization(group);
            }
        }
    }

    void rollBackTo(long position) {
        while (!pending.isEmpty() && pending.get(pending.size() - 1).position > position) {
            pending.remove(pending.size() - 1).rolledBack = true;
        }
    }

    private void tieToWrite(Listener listener) {
        pending.add(listener);
        groups = groups.isEmpty() ? new HashMap<>() : groups;
        groups.computeIfAbsent(listener.callback.getOrder(), Group::new).members.add(listener);
    }

    private static List<TransactionSynchronization> listeners() {
        return TransactionSynchronizationManager.getSynchronizations().stream()
                .filter(callback -> callback.getClass().getPackageName().equals(SPRINGS_PACKAGE))
                .toList();
    }

    private static void unregister(Set<TransactionSynchronization> callbacks) {
        if (callbacks.isEmpty()) {
            return;
        }
        List<TransactionSynchronization> all = TransactionSynchronizationManager.getSynchronizations();
        TransactionSynchronizationManager.clearSynchronization();
        TransactionSynchronizationManager.initSynchronization();
        all.stream()
                .filter(callback -> !callbacks.contains(callback))
                .forEach(TransactionSynchronizationManager::registerSynchronization);
    }
}
