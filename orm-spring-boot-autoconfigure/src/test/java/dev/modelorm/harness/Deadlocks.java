package dev.modelorm.harness;

import java.sql.SQLException;
import org.springframework.dao.PessimisticLockingFailureException;

/** For work that is to be retried at a point of the test's choosing. */
public final class Deadlocks {

    private Deadlocks() {}

    /** What the application gets from a server that has given its transaction up. */
    public static RuntimeException reported() {
        return new PessimisticLockingFailureException("deadlock", new SQLException("deadlock", "40001", 1213));
    }
}
