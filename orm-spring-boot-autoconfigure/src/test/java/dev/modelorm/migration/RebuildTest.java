package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.RenamedFrom;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import liquibase.integration.spring.SpringLiquibase;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** One change to a table that much hangs on, run in each way that a script may be. On SQLite it is a rebuild. */
class RebuildTest extends DiffTest {

    interface Changed {
        class Harbour extends Model {
            Long id;

            @NotNull
            @RenamedFrom("name")
            String title;

            Integer berths;
        }
    }

    @TempDir
    Path folder;

    @BeforeEach
    void fill() {
        boolean sqlite = engine == TestEngine.SQLITE;
        given(
                "create table harbour (id {id}" + (sqlite ? " autoincrement" : "") + ", -- a comment, (with a bracket\n"
                        + " name varchar(20)" + (sqlite ? " collate nocase" : "") + ", berths int "
                        + (sqlite ? "constraint some not null on conflict ignore" : "not null")
                        + (sqlite
                                ? " check (berths is not null or id > 0), twice int generated always as (id * 2)"
                                : "")
                        + ")",
                "create table boat (code varchar(5) primary key, harbour_id bigint, foreign key (harbour_id) references harbour (id) on delete cascade)",
                "create table oar (boat varchar(5), foreign key (boat) references boat (code) on delete set null)",
                "create table toll (harbour_id bigint, foreign key (harbour_id) references harbour (id) on delete restrict)",
                "create table journal (what varchar(20))",
                "create unique index harbour_names on harbour (name)",
                "insert into harbour (name, berths) values ('Oslo', 3), ('Gone', 1)",
                "delete from harbour where id = 2",
                "insert into boat values ('x', 1), ('007', 1)",
                "delete from boat where code = 'x'",
                "insert into oar values ('007')",
                "insert into toll values (1)");
        if (sqlite) {
            given(
                    "create view busy as select name from harbour where berths > 1",
                    "create trigger opened after insert on HARBOUR begin insert into journal values (new.name); select 2; end",
                    "create trigger sunk after delete on boat begin insert into journal values ('sunk'); end");
        }
    }

    @Test
    void inATransaction() {
        migrate(Changed.class);

        assertAllIsKept();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void withNoTransaction(boolean foreignKeys) throws SQLException {
        assumeTrue(engine == TestEngine.SQLITE);
        try (Connection connection = DriverManager.getConnection(foreignKeys ? strictUrl() : url);
                Statement statement = connection.createStatement()) {
            for (String sql : diff(Changed.class).statements()) {
                statement.execute(sql);
            }
        }

        assertAllIsKept();
    }

    interface Linked {
        class Harbour extends Model {
            Long id;
            String name;
            int berths;
        }

        class Ferry extends Model {
            Long id;
            final Ref<Harbour> harbour = Ref.empty();
        }
    }

    @Test
    void aNewForeignKeyFailsOnARowThatRefersToNothing() {
        given("create table ferry (id {id}, harbour_id bigint)", "insert into ferry values (1, 1), (2, 9)");

        assertThatThrownBy(() -> apply(diff(Linked.class)))
                .message()
                .containsPattern("(?i)foreign key constraint|referential");
        assertThat(stored("select harbour_id from ferry order by id")).containsExactly("1", "9");
    }

    @Test
    void byFlyway() throws IOException {
        Files.writeString(folder.resolve("V2__change.sql"), diff(Changed.class).script());

        Flyway.configure()
                .dataSource(new DriverManagerDataSource(strictUrl()))
                .locations("filesystem:" + folder)
                .table("harbour_history")
                .baselineOnMigrate(true)
                .load()
                .migrate();

        assertAllIsKept();
    }

    @Test
    void byLiquibase() throws Exception {
        runLiquibase();

        assertAllIsKept();
    }

    @Test
    void aTriggerThatLiquibaseSplitsWronglyFailsTheScriptAndLosesNothing() throws IOException {
        assumeTrue(engine == TestEngine.SQLITE);
        given("create trigger odd after update on harbour begin select case when 1 then 2 end; select 3; end");

        assertThatThrownBy(this::runLiquibase).hasMessageContaining("CREATE TRIGGER odd");
        assertThat(stored("select name, berths from harbour")).containsExactly("Oslo 3");
        byFlyway();
    }

    private void runLiquibase() throws Exception {
        Files.writeString(folder.resolve("change.sql"), diff(Changed.class).script());
        SpringLiquibase liquibase = new SpringLiquibase();
        liquibase.setDataSource(new DriverManagerDataSource(strictUrl()));
        liquibase.setAnalyticsEnabled(false);
        liquibase.setResourceLoader(new DefaultResourceLoader(
                new URLClassLoader(new URL[] {folder.toUri().toURL()})));
        liquibase.setChangeLog("classpath:change.sql");

        liquibase.afterPropertiesSet();
    }

    @Test
    void aRebuildStopsWhereItWouldLoseWhatItDidNotSee() {
        assumeTrue(engine == TestEngine.SQLITE);
        Migration migration = diff(Changed.class);
        given("create table buoy (harbour_id int references harbour on delete cascade)", "insert into buoy values (1)");

        assertThatThrownBy(() -> apply(migration)).hasMessageStartingWith("[SQLITE_CONSTRAINT_CHECK]");
        assertThat(stored("select * from buoy")).containsExactly("1");
    }

    private void assertAllIsKept() {
        assertThat(diff(Changed.class).differences()).isEmpty();
        assertThat(stored("select title, berths, code, boat, toll.harbour_id from harbour, boat, oar, toll"))
                .containsExactly("Oslo 3 007 007 1");
        given("insert into harbour (title) values ('Bergen')");
        assertThat(stored("select id from harbour where title = 'Bergen'")).containsExactly("3");
        assertThatThrownBy(() -> given("insert into harbour (title) values ('Oslo')"))
                .message()
                .containsPattern("(?i)unique|duplicate");
        if (engine == TestEngine.SQLITE) {
            assertThat(stored("select * from journal")).containsExactly("Bergen");
            assertThat(stored("select * from busy")).containsExactly("Oslo");
            assertThat(stored("select rowid from boat")).containsExactly("2");
            assertThat(stored("select twice from harbour where title = 'OSLO'")).containsExactly("2");
            assertThat(stored("select name from sqlite_master where name like 'orm_c%'"))
                    .isEmpty();
            assertThatThrownBy(() -> given("insert into harbour (id, title) values (-1, 'Void')"))
                    .hasMessageContaining("CHECK");
        }
        given("delete from toll", "delete from harbour");
        assertThat(stored("select * from oar")).containsExactly("null");
    }
}
