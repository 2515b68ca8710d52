package dev.modelorm.test;

import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.test.context.junit.jupiter.SpringExtension;
import org.springframework.test.context.transaction.TestTransaction;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;

/** Does for the other databases what {@code @Transactional} does for the default one. */
final class RollbackEverywhere implements BeforeEachCallback, AfterEachCallback {

    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(RollbackEverywhere.class);

    private record Open(Deque<Runnable> rollbacks) {}

    @Override
    public void beforeEach(ExtensionContext test) {
        Open open = new Open(new ArrayDeque<>());
        test.getStore(NAMESPACE).put(Open.class, open);
        // A test that has switched its transaction off wants its commits.
        if (TestTransaction.isActive()) {
            for (PlatformTransactionManager manager : SpringExtension.getApplicationContext(test)
                    .getBeansOfType(PlatformTransactionManager.class)
                    .values()) {
                TransactionStatus status = manager.getTransaction(TransactionDefinition.withDefaults());
                if (status.isNewTransaction()) {
                    open.rollbacks().push(() -> manager.rollback(status));
                } else {
                    manager.commit(status);
                }
            }
        }
    }

    @Override
    public void afterEach(ExtensionContext test) {
        Open open = test.getStore(NAMESPACE).remove(Open.class, Open.class);
        if (open != null) {
            open.rollbacks().forEach(Runnable::run);
        }
    }
}
