package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.error.CommitOutcomeUnknownException;
import dev.modelorm.harness.CuttingProxy;
import dev.modelorm.harness.EngineTest;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;

class FaultsTest extends EngineTest {

    private CuttingProxy proxy;

    @BeforeEach
    void createTable() {
        tables(Person.TABLE);
    }

    @AfterEach
    void closeProxy() throws IOException {
        if (proxy != null) {
            proxy.close();
        }
    }

    private void throughProxy() throws IOException {
        assumeTrue(engine.hasServer());
        proxy = new CuttingProxy(url);
        restart(
                List.of(),
                "orm.databases.default.url=" + proxy.url(),
                "orm.databases.default.pool.maximum-pool-size=1");
        models.query(Person.class).count();
    }

    private static List<Person> people(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Person("person " + i))
                .toList();
    }

    @Test
    void aConnectionLostInMidBatchWritesNothingAndTheSameModelsSaveLater() throws IOException {
        throughProxy();
        List<Person> people = people(3000);
        proxy.cutAfterSending(30_000);
        assertThatThrownBy(() -> models.saveAll(people))
                .isInstanceOf(DataAccessResourceFailureException.class)
                .hasMessageContaining("connection was lost");
        assertThat(people).allMatch(one -> one.isFresh() && one.id == null);
        assertThat(stored("select id from person")).isEmpty();
        models.saveAll(people);
        assertThat(stored("select count(*) from person")).containsExactly("3000");
    }

    @Test
    void aConnectionLostInMidStreamIsAnErrorAndNeverAShortResult() throws IOException {
        throughProxy();
        models.saveAll(people(5000));
        proxy.cutAfterReceiving(60_000);
        assertThatThrownBy(() -> models.query(Person.class).forEach(person -> {}))
                .isInstanceOf(DataAccessResourceFailureException.class);
        assertThat(models.query(Person.class).stream().count()).isEqualTo(5000);
    }

    @Test
    void aCommitWithNoAnswerSaysSoAndIsNotRetried() throws IOException {
        throughProxy();
        AtomicInteger attempts = new AtomicInteger();
        assertThatThrownBy(
                        () -> database.transaction(TransactionOptions.defaults().retries(3), () -> {
                            attempts.incrementAndGet();
                            models.save(new Person("Ann"));
                            proxy.cutAfterReceiving(0);
                        }))
                .isInstanceOf(CommitOutcomeUnknownException.class);
        assertThat(attempts).hasValue(1);
        assertThat(stored("select name from person")).containsExactly("Ann");
    }

    @Test
    void anExhaustedPoolSaysSoAndRecovers() throws SQLException {
        restart(
                List.of(),
                "orm.databases.default.pool.maximum-pool-size=1",
                "orm.databases.default.pool.connection-timeout=250");
        Person ann = new Person("Ann");
        try (Connection held = database.dataSource().getConnection()) {
            assertThat(held.isValid(1)).isTrue();
            assertThatThrownBy(() -> models.save(ann))
                    .isInstanceOf(CannotGetJdbcConnectionException.class)
                    .hasMessageContaining("exhausted");
        }
        assertThat(models.save(ann).id).isNotNull();
    }

    @Test
    void aSlowStatementTimesOut() {
        models.saveAll(people(300));
        restart(List.of(), "orm.databases.default.query-timeout=1s");
        assertThatThrownBy(() -> database.rows(
                        "select sum(a.id + b.id * c.id - d.id) as n from person a, person b, person c, person d"))
                .isInstanceOf(QueryTimeoutException.class)
                .hasMessageContaining("query-timeout");
        assertThat(models.query(Person.class).count()).isEqualTo(300);
    }
}
