package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.TransientDataAccessException;
import org.springframework.transaction.UnexpectedRollbackException;

/** Servers, sessions and users that are not as the library found them, or would have set them up. */
class SessionsTest extends LegacyTest {

    static class Item extends Model {
        Long id;
        String name;
        BigDecimal price;
        Long stock;
    }

    @BeforeEach
    void items() {
        tables("item(id {id}, name varchar(5), price decimal(6,2), stock int)");
    }

    private void widen(String column, String type) {
        TestEngine.run(
                url,
                "alter table item "
                        + (engine.isMysqlFamily()
                                ? "modify " + column + " "
                                : "alter column " + column + " set data type ")
                        + type);
    }

    private static Item item(String name) {
        return (Item) new Item().set("name", name);
    }

    @Test
    void aColumnThatAnotherProcessWidensTakesItsNewValues() {
        assumeTrue(engine.checksLengths());
        assertThat(models.create(Item.class, Map.of("price", "1.239")).price).isEqualTo("1.24");
        widen("price", "decimal(12,4)");
        assertThat(models.create(Item.class, Map.of("price", "1.2395")).price).isEqualTo("1.2395");
        widen("name", "varchar(20)");
        models.save(item("much longer"));
        widen("stock", "bigint");
        sql("update item set stock = 5000000000");
        assertThat(models.query(Item.class).pluck("stock")).containsOnly(5_000_000_000L);
        models.create(Item.class, Map.of("stock", 6_000_000_000L));
        assertThat(stored("select price from item where id = 2")).containsExactly("1.2395");
    }

    @Test
    void aFractionInAWidenedColumnIsNotCutOff() {
        assumeTrue(engine.checksLengths());
        Item item = models.create(Item.class, Map.of("stock", 1));
        widen("stock", "decimal(12,2)");
        assertThat(models.get(Item.class, item.id).stock).isOne();
        sql("update item set stock = 1.5");
        assertThatThrownBy(() -> models.get(Item.class, item.id))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining("stock");
    }

    @Test
    void aPreparedStatementThatTheServerDroppedIsToldAsThat() {
        assumePostgres();
        restart(List.of(), "orm.databases.default.pool.maximum-pool-size=1");
        Runnable query = () -> models.query(Item.class).list();
        Runnable prepare = () -> IntStream.range(0, 10).forEach(i -> query.run());
        prepare.run();
        widen("name", "varchar(20)");
        assertThat(models.query(Item.class).list()).isEmpty();

        prepare.run();
        widen("name", "varchar(30)");
        assertThatThrownBy(() -> database.transaction(query))
                .isInstanceOf(TransientDataAccessException.class)
                .hasMessageContaining("type was changed");

        prepare.run();
        assertThatThrownBy(() -> database.transaction(() -> {
                    // As a pooler does when it hands over another server connection.
                    sql("do $$ begin execute 'deallocate all'; end $$");
                    query.run();
                }))
                .hasMessageContaining("prepareThreshold=0");
    }

    @Test
    void aSessionThatIsNotStrictCutsNothing() {
        assumeTrue(engine.isMysqlFamily());
        widen("name", "varchar(5) character set latin1");
        restartWithSession("sql_mode = ''");
        Map.of("name", "too long", "price", "10000", "stock", "3000000000")
                .forEach((property, value) -> assertThatThrownBy(
                                () -> models.create(Item.class, Map.of(property, value)))
                        .isInstanceOf(DataIntegrityViolationException.class)
                        .hasMessageContaining("Item." + property));
        assertThatThrownBy(() -> models.save(item("日本"))).hasMessageContaining("utf8mb4");
        assertThat(stored("select id from item")).isEmpty();
    }

    static class Login extends Model {
        Long id;
        Instant seenAt;
    }

    @Test
    void aTimestampIsItsInstantInASessionOfAnyZone() {
        assumeTrue(engine.isMysqlFamily());
        tables("login(id {id}, seen_at timestamp null)");
        restartWithSession("time_zone = '+05:30'");
        Instant moment = Instant.ofEpochSecond(1_750_000_000);
        models.create(Login.class, Map.of("seenAt", moment));
        assertThat(stored("select unix_timestamp(seen_at), @@time_zone from login"))
                .containsExactly("1750000000 +05:30");
        assertThat(models.query(Login.class).where("seenAt").is(moment).pluck("seenAt"))
                .containsExactly(moment);
    }

    @Test
    void theUpgradeStepMendsATimestampThatWasWrittenAsLocalTime() {
        assumeTrue(engine.isMysqlFamily());
        tables("login(id {id}, seen_at timestamp null)");
        restartWithSession("time_zone = '+05:30'");
        sql("insert into login (seen_at) values ('2025-04-30 14:30:00')");
        sql("UPDATE login SET seen_at = CONVERT_TZ(seen_at, '+00:00', @@session.time_zone)");
        assertThat(models.get(Login.class, 1).seenAt).isEqualTo(Instant.parse("2025-04-30T14:30:00Z"));
    }

    @Test
    void plainJdbcAndModelsAgreeInAJvmOfAnyZone() {
        assumeTrue(engine.isMysqlFamily());
        tables("login(id {id}, seen_at timestamp null)");
        TimeZone before = TimeZone.getDefault();
        afterwards(() -> TimeZone.setDefault(before));
        TimeZone.setDefault(TimeZone.getTimeZone("America/Denver"));
        restart(List.of());
        Instant moment = Instant.ofEpochSecond(1_750_000_000);
        sql("insert into login values (1, ?)", Timestamp.from(moment));
        assertThat(models.get(Login.class, 1).seenAt).isEqualTo(moment);
    }

    @Test
    void plainJdbcKeepsLocalTimesIfTheDriverIsToldSo() {
        assumeTrue(engine.isMysqlFamily());
        tables("login(id {id}, seen_at datetime)");
        TimeZone before = TimeZone.getDefault();
        afterwards(() -> TimeZone.setDefault(before));
        TimeZone.setDefault(TimeZone.getTimeZone("America/Denver"));
        restart(List.of(), "orm.databases.default.url=" + url + "&connectionTimeZone=LOCAL");
        sql("insert into login values (1, ?)", Timestamp.valueOf("2025-04-30 14:30:00"));
        assertThat(stored("select concat(seen_at) from login")).containsExactly("2025-04-30 14:30:00");
    }

    @Test
    void aTransactionThatATriggerEndedStoresNothing() {
        assumeTrue(engine == TestEngine.SQLITE);
        sql(
                "create trigger guard before insert on item when new.name = 'no' begin select raise(rollback, 'refused'); end");
        assertThatThrownBy(() -> database.transaction(() -> {
                    models.save(item("a"));
                    assertThatThrownBy(() -> models.save(item("no"))).isInstanceOf(DataAccessException.class);
                    models.save(item("b"));
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(stored("select id from item")).isEmpty();
    }

    @Test
    void aCaughtLockTimeOutLosesNoWriteUnnoticed() throws SQLException {
        assumeTrue(engine.isMysqlFamily());
        Item locked = models.save(item("held"));
        restartWithSession("innodb_lock_wait_timeout = 1");
        try (Connection other = DriverManager.getConnection(url);
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("update item set stock = 1 where id = " + locked.id);
            Throwable failure = catchThrowable(() -> database.transaction(() -> {
                models.save(item("a"));
                assertThatThrownBy(() -> models.query(Item.class)
                                .where("id")
                                .is(locked.id)
                                .update(Map.of("stock", 2)))
                        .isInstanceOf(CannotAcquireLockException.class);
                models.save(item("b"));
            }));
            boolean endsTransaction = stored("show variables like 'innodb_rollback_on_timeout'")
                    .get(0)
                    .endsWith("ON");
            assertThat(failure != null).as(String.valueOf(failure)).isEqualTo(endsTransaction);
            assertThat(stored("select id from item")).hasSize(endsTransaction ? 1 : 3);
        }
    }

    @Test
    void underSnapshotIsolationALockOnAChangedRowIsAConflict() {
        assumeTrue(isolatesSnapshots());
        models.save(item("a"));
        assertThatThrownBy(() -> database.transaction(() -> {
                    models.query(Item.class).count();
                    TestEngine.run(url, "update item set stock = 1");
                    models.query(Item.class).forUpdate().list();
                }))
                .isInstanceOf(CannotAcquireLockException.class)
                .hasMessageContaining("Run it again");
    }

    static class Order extends Model {
        Long id;
        final Ref<Item> item = Ref.empty();
    }

    @Test
    void skippingLockedRowsLocksNoParentOnThePath() {
        assumeTrue(engine.hasServer());
        tables("\"order\"(id {id}, item_id bigint)");
        models.save(item("tea"));
        sql("insert into \"order\" (item_id) values (1), (1)");
        Query<Order> open =
                models.query(Order.class).where("item.name").is("tea").forUpdateSkipLocked();
        database.transaction(() -> {
            assertThat(open.where("id").is(1).list()).hasSize(1);
            inParallel(
                    1,
                    thread -> database.transaction(() -> {
                        assertThat(open.list()).extracting(order -> order.id).containsExactly(2L);
                    }));
        });
    }

    @Test
    void narrowGrantsAreEnoughAndAMissingOneIsNamed() {
        assumeTrue(engine.hasServer());
        String name = "orm_" + UUID.randomUUID().toString().substring(0, 8);
        String password = UUID.randomUUID().toString();
        List<String> users = engine.isMysqlFamily() ? List.of(name + "@'%'", name + "@localhost") : List.of(name);
        for (String user : users) {
            Throwable refusal = catchThrowable(() -> TestEngine.run(
                    url,
                    "create user " + user + (engine.isMysqlFamily() ? " identified by '" : " password '") + password
                            + "'"));
            assumeTrue(refusal == null, "needs the right to create users");
            afterwards(() -> TestEngine.run(
                    url, (engine.isMysqlFamily() ? "" : "drop owned by " + user + "; ") + "drop user " + user));
            TestEngine.run(url, "grant insert, select (id) on item to " + user);
        }
        String limited =
                url.replaceFirst("\\?.*", "?user=" + name + "&password=" + password + "&allowPublicKeyRetrieval=true");
        try (ConfigurableApplicationContext clerk = Apps.start(List.of(), "orm.databases.default.url=" + limited)) {
            ModelManager own = clerk.getBean(ModelManager.class);
            assertThat(own.saveAll(
                            IntStream.range(0, 30).mapToObj(i -> item("i" + i)).toList()))
                    .extracting(item -> item.id)
                    .doesNotContainNull()
                    .doesNotHaveDuplicates();
            assertThatThrownBy(() -> own.query(Item.class).list())
                    .hasMessageContaining("lacks a right")
                    .hasMessageNotContaining("grammar");
            users.forEach(user -> TestEngine.run(url, "grant select, update (price) on item to " + user));
            assertThat(own.upsert(item("new"), "name").id).isNotNull();
        }
    }

    static class Gauge extends Model {
        Long id;
    }

    @Test
    void aRollbackThatPlainSqlRaisesLosesTheTransaction() {
        assumeTrue(engine == TestEngine.SQLITE);
        tables("gauge(id {id})");
        sql("create trigger no_nine before insert on gauge when new.id = 9 begin select raise(rollback, 'no'); end");

        assertThatThrownBy(() -> database.transaction(() -> {
                    models.save(new Gauge());
                    assertThatThrownBy(() -> database.jdbc()
                                    .sql("insert into gauge values (9)")
                                    .update())
                            .isInstanceOf(DataAccessException.class);
                    models.save(new Gauge());
                }))
                .isInstanceOf(UnexpectedRollbackException.class);
        assertThat(stored("select id from gauge")).isEmpty();
    }
}
