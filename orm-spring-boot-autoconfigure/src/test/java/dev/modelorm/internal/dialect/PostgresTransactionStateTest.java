package dev.modelorm.internal.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import org.junit.jupiter.api.Test;

/** Notices, without a server, when a new version of the driver drops what is reached by name. */
class PostgresTransactionStateTest {
    @Test
    void theDriverStillReportsAFailedTransaction() {
        Method getter = PostgresTransactionState.findGetter();
        assertThat(getter).isNotNull();
        assertThat(getter.getReturnType().getEnumConstants())
                .extracting(Object::toString)
                .contains("FAILED");
    }
}
