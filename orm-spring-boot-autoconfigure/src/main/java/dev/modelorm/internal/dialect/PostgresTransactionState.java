package dev.modelorm.internal.dialect;

import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Asks PostgreSQL's driver whether a statement has failed in the open transaction. The server turns the commit of such
 * a transaction into a rollback without an error, and the library does not see the statements that others run.
 *
 * <p>JDBC has no such question, and asking the server would cost a round trip for each commit. The driver's method is
 * not part of its public API, so it is found by name: a driver that lacks it still works.
 */
final class PostgresTransactionState {

    private static final @Nullable Method GETTER = findGetter();

    private PostgresTransactionState() {}

    static boolean isFailed(Connection connection) {
        Method getter = GETTER;
        try {
            return getter != null
                    && "FAILED".equals(String.valueOf(getter.invoke(connection.unwrap(getter.getDeclaringClass()))));
        } catch (ReflectiveOperationException | SQLException e) {
            // Behind another driver, only the library's own failures are known.
            return false;
        }
    }

    static @Nullable Method findGetter() {
        String name = "org.postgresql.core.BaseConnection";
        ClassLoader classes = PostgresTransactionState.class.getClassLoader();
        return ClassUtils.isPresent(name, classes)
                ? ReflectionUtils.findMethod(ClassUtils.resolveClassName(name, classes), "getTransactionState")
                : null;
    }
}
