package dev.modelorm.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.function.Supplier;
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

    private static final Method TARGET = protectedMethod("determineTargetDataSource");
    private static final Method KEY = protectedMethod("determineCurrentLookupKey");

    private record Route(DataSource target, Origin origin) {}

    private final DataSource dataSource;
    private final boolean isRouting;
    private final boolean lazy;

    /** A transaction keeps its connection, wherever the data source would lead by now. */
    private final Map<Object, Route> ofTransactions = Collections.synchronizedMap(new WeakHashMap<>());

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<@Nullable DataSource> detour = new ThreadLocal<>();

    Routes(DataSource dataSource) {
        this.dataSource = dataSource;
        List<DataSource> chain = Stream.iterate(
                        dataSource,
                        Objects::nonNull,
                        outer -> outer instanceof DelegatingDataSource proxy ? proxy.getTargetDataSource() : null)
                .toList();
        this.isRouting = chain.get(chain.size() - 1) instanceof AbstractRoutingDataSource;
        this.lazy = chain.stream().anyMatch(LazyConnectionDataSourceProxy.class::isInstance);
    }

    /** The target that a statement on this thread would reach now; null if there is only one. */
    public @Nullable Object current() {
        return isRouting ? route().target() : null;
    }

    /** Whose rows this thread sees now; null if there is only one target. */
    public @Nullable Origin origin() {
        return isRouting ? route().origin() : null;
    }

    /** Notes the route of a transaction that has just begun, unless that has yet to take its connection. */
    public void begun() {
        if (!lazy) {
            current();
        }
    }

    /** Runs reads on another target than the present one, outside any transaction. */
    public <T> T readAt(DataSource target, Supplier<T> read) {
        detour.set(target);
        try {
            return read.get();
        } finally {
            detour.remove();
        }
    }

    /** Runs reads on the primary, while the thread's transaction or query is on a replica. */
    public <T> T readAtPrimary(Supplier<T> read) {
        return dataSource instanceof ReplicatedDataSource replicated ? readAt(replicated.primary(), read) : read.get();
    }

    @Nullable
    DataSource detour() {
        return isRouting || dataSource instanceof ReplicatedDataSource ? detour.get() : null;
    }

    private Route route() {
        Object holder = TransactionSynchronizationManager.getResource(dataSource);
        return holder == null ? resolve() : ofTransactions.computeIfAbsent(holder, unused -> resolve());
    }

    /**
     * A read-only transaction may be routed to a replica. Its rows belong to the primary, so the origin is resolved as
     * if for a write.
     */
    private Route resolve() {
        Origin reached = follow(dataSource, "");
        if (!TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            return new Route(requireNonNull(reached.target()), reached);
        }
        TransactionSynchronizationManager.setCurrentTransactionReadOnly(false);
        try {
            return new Route(requireNonNull(reached.target()), follow(dataSource, ""));
        } finally {
            TransactionSynchronizationManager.setCurrentTransactionReadOnly(true);
        }
    }

    private static Origin follow(DataSource source, String keys) {
        if (source instanceof AbstractRoutingDataSource) {
            try {
                return follow(
                        (DataSource) requireNonNull(ReflectionUtils.invokeMethod(TARGET, source)),
                        keys + "/" + ReflectionUtils.invokeMethod(KEY, source));
            } catch (IllegalStateException noRoute) {
                // The data source reports the missing route itself when it is asked for a connection.
                return new Origin(keys, source);
            }
        }
        return source instanceof DelegatingDataSource proxy && proxy.getTargetDataSource() != null
                ? follow(requireNonNull(proxy.getTargetDataSource()), keys)
                : new Origin(keys, source);
    }

    private static Method protectedMethod(String name) {
        Method method = requireNonNull(ReflectionUtils.findMethod(AbstractRoutingDataSource.class, name));
        ReflectionUtils.makeAccessible(method);
        return method;
    }
}
