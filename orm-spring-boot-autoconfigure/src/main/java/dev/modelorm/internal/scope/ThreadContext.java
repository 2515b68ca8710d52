package dev.modelorm.internal.scope;

import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.state.OpenApplications;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one thread is in the middle of. It lasts while something holds it: a request, a block, a transaction or a call. */
public final class ThreadContext implements AutoCloseable {

    private final ThreadLocal<@Nullable ThreadContext> slot;
    private int holds;
    private @Nullable Persistence announced;

    Scope scope = new Scope();
    final List<Transaction> transactions = new ArrayList<>(0);

    @Nullable
    ImplicitUnit unit;

    /** Whether the transaction that is beginning is the library's own, for one write. */
    boolean beginsImplicitly;

    /** Spring reports a savepoint to the innermost transaction, even if it is another database's. */
    @Nullable
    Transaction nextSavepointOwner;

    /** How many writes are running, each within a hook or listener of the one before. */
    public int writeDepth;

    ThreadContext(ThreadLocal<@Nullable ThreadContext> slot) {
        this.slot = slot;
    }

    public Scope scope() {
        int displaced = 0;
        for (int i = 0; i < transactions.size(); i++) {
            displaced += transactions.get(i).isDisplaced() ? 1 : 0;
        }
        scope.setSuspensions(displaced);
        return scope;
    }

    ThreadContext hold() {
        holds++;
        return this;
    }

    void announce(@Nullable Persistence application) {
        if (announced == null && application != null) {
            announced = application;
            OpenApplications.opened(application);
        }
    }

    @Override
    public void close() {
        if (--holds == 0) {
            slot.set(null);
            if (announced != null) {
                OpenApplications.closed(announced);
            }
        }
    }
}
