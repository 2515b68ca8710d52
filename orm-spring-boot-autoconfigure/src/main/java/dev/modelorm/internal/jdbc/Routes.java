package dev.modelorm.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ReflectionUtils;

/** Tells where an application's routing data source leads, since each target may have other rows under the same keys. Thread-safe. */
public final class Routes {

    private static final @Nullable Method TARGET =
            ReflectionUtils.findMethod(AbstractRoutingDataSource.class, "determineTargetDataSource");

    private final DataSource dataSource;
    private final boolean routes;
    private final boolean lazy;

    /** A transaction keeps its connection, wherever the data source would lead by now. */
    private final Map<Object, DataSource> ofTransactions = Collections.synchronizedMap(new WeakHashMap<>());

    Routes(DataSource dataSource) {
        this.dataSource = dataSource;
        List<DataSource> chain = Stream.iterate(
                        dataSource,
                        Objects::nonNull,
                        outer -> outer instanceof DelegatingDataSource proxy ? proxy.getTargetDataSource() : null)
                .toList();
        this.routes = chain.get(chain.size() - 1) instanceof AbstractRoutingDataSource;
        this.lazy = chain.stream().anyMatch(LazyConnectionDataSourceProxy.class::isInstance);
    }

    /** The target that a statement on this thread would reach now; null if there is only one. */
    public @Nullable Object current() {
        if (!routes) {
            return null;
        }
        Object holder = TransactionSynchronizationManager.getResource(dataSource);
        DataSource target = holder == null ? null : ofTransactions.get(holder);
        if (target == null) {
            target = targetOf(dataSource);
            if (holder != null) {
                ofTransactions.put(holder, target);
            }
        }
        return target;
    }

    /** Notes the route of a transaction that has just begun, unless that has yet to take its connection. */
    public void begun() {
        if (!lazy) {
            current();
        }
    }

    private static DataSource targetOf(DataSource source) {
        if (source instanceof AbstractRoutingDataSource) {
            Method target = requireNonNull(TARGET);
            ReflectionUtils.makeAccessible(target);
            try {
                return targetOf((DataSource) requireNonNull(ReflectionUtils.invokeMethod(target, source)));
            } catch (IllegalStateException noRoute) {
                // It says so itself when it is asked for a connection.
                return source;
            }
        }
        return source instanceof DelegatingDataSource proxy && proxy.getTargetDataSource() != null
                ? targetOf(requireNonNull(proxy.getTargetDataSource()))
                : source;
    }
}
