package dev.modelorm.internal.boot.pool;

import com.zaxxer.hikari.HikariDataSource;
import dev.modelorm.internal.scope.Transactions;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.transaction.ConfigurableTransactionManager;
import org.springframework.transaction.PlatformTransactionManager;

/** Prepares transaction managers and pools, whoever made them. */
public final class DatabasePostProcessor implements BeanPostProcessor {

    private final ObjectProvider<Transactions> transactions;

    public DatabasePostProcessor(ObjectProvider<Transactions> transactions) {
        this.transactions = transactions;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof ConfigurableTransactionManager manager && bean instanceof PlatformTransactionManager) {
            manager.addListener(transactions.getObject().listenerFor(DatabaseBeans.resourceOf(bean)));
        } else if (bean instanceof HikariDataSource pool && !pool.isRunning()) {
            Pools.prepareSqlite(pool);
        }
        return bean;
    }
}
