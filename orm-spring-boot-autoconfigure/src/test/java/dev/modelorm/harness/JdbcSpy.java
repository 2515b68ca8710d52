package dev.modelorm.harness;

import com.zaxxer.hikari.HikariDataSource;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Watches the real connections of every pool: what they execute, and whether they come back. */
public final class JdbcSpy implements BeanPostProcessor {

    private final List<String> executed = new ArrayList<>();
    private final AtomicInteger open = new AtomicInteger();
    private volatile boolean recording;
    private volatile Runnable beforeStatement = () -> {};

    /** The prepared statements that the work executes, on any thread, in lower case and without quotes. A batch is one. */
    public List<String> record(Runnable work) {
        executed.clear();
        recording = true;
        try {
            work.run();
        } finally {
            recording = false;
        }
        return List.copyOf(executed);
    }

    /** Runs the work, and the interruption before each of its prepared statements. */
    public void interrupting(Runnable interruption, Runnable work) {
        beforeStatement = interruption;
        try {
            work.run();
        } finally {
            beforeStatement = () -> {};
        }
    }

    public int openConnections() {
        return open.get();
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        return !(bean instanceof HikariDataSource pool)
                ? bean
                : new DelegatingDataSource(pool) {
                    @Override
                    public Connection getConnection() throws SQLException {
                        return watch(super.getConnection());
                    }
                };
    }

    private Connection watch(Connection connection) {
        open.incrementAndGet();
        AtomicBoolean closed = new AtomicBoolean();
        return proxy(Connection.class, (self, method, args) -> {
            if (method.getName().equals("equals")) {
                return self == args[0];
            }
            if (method.getName().equals("close") && !closed.getAndSet(true)) {
                open.decrementAndGet();
            }
            Object result = call(connection, method, args);
            return result instanceof PreparedStatement statement ? watch(statement, (String) args[0]) : result;
        });
    }

    private PreparedStatement watch(PreparedStatement statement, String sql) {
        return proxy(PreparedStatement.class, (self, method, args) -> {
            if (method.getName().startsWith("execute")) {
                beforeStatement.run();
            }
            if (recording && method.getName().startsWith("execute")) {
                synchronized (executed) {
                    executed.add(sql.toLowerCase(Locale.ROOT).replaceAll("[\"`]", ""));
                }
            }
            return call(statement, method, args);
        });
    }

    private static Object call(Object target, Method method, Object[] args) throws Throwable {
        try {
            return method.invoke(target, args);
        } catch (InvocationTargetException e) {
            throw e.getCause();
        }
    }

    private static <T> T proxy(Class<T> type, InvocationHandler handler) {
        return type.cast(Proxy.newProxyInstance(JdbcSpy.class.getClassLoader(), new Class<?>[] {type}, handler));
    }
}
