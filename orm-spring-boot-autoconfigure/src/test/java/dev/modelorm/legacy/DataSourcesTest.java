package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.transaction.support.TransactionTemplate;

/** Data sources that the application made. */
class DataSourcesTest {

    static class Account extends Model {
        Long id;
        String owner;
        int balance;
    }

    private static DataSource accounts(String settings, String... owners) {
        DataSource source = new DriverManagerDataSource(TestEngine.H2.newDatabase() + settings);
        JdbcClient sql = JdbcClient.create(source);
        sql.sql("create table account(id bigint primary key, owner varchar(9), balance int)")
                .update();
        for (int i = 0; i < owners.length; i++) {
            sql.sql("insert into account values (?, ?, 0)")
                    .params(i + 1, owners[i])
                    .update();
        }
        return source;
    }

    private static void run(DataSource source, Consumer<ModelManager> work) {
        Apps.runner()
                .withBean(DataSource.class, () -> source)
                .run(context -> work.accept(context.getBean(ModelManager.class)));
    }

    @Test
    void plainJdbcCommitsOnAnEngineThatIsNotSupported() {
        DataSource unknown = renamed(DataSource.class, accounts(""));
        Apps.runner().withBean(DataSource.class, () -> unknown).run(context -> {
            JdbcClient sql = JdbcClient.create(unknown);
            context.getBean(TransactionTemplate.class)
                    .executeWithoutResult(status ->
                            sql.sql("insert into account values (1, 'ann', 0)").update());
            assertThat(sql.sql("select owner from account").query(String.class).list())
                    .containsExactly("ann");
            assertThatThrownBy(() -> context.getBean(ModelManager.class).find(Account.class, 1))
                    .hasMessageContaining("Db2 is not supported");
        });
    }

    /** H2, as far as its metadata tells, is another engine. */
    private static <T> T renamed(Class<T> type, T real) {
        return type.cast(Proxy.newProxyInstance(
                DataSourcesTest.class.getClassLoader(),
                new Class<?>[] {type},
                (self, method, args) -> switch (method.getName()) {
                    case "equals" -> self == args[0];
                    case "getDatabaseProductName" -> "Db2";
                    case "getConnection" -> renamed(Connection.class, (Connection) method.invoke(real, args));
                    case "getMetaData" -> renamed(DatabaseMetaData.class, (DatabaseMetaData) method.invoke(real, args));
                    default -> method.invoke(real, args);
                }));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH",
                "MySQL;DATABASE_TO_LOWER=TRUE",
                "Oracle",
                "MSSQLServer",
                "DB2"
            })
    void h2WorksInItsCompatibilityModes(String mode) {
        run(accounts(";MODE=" + mode, "n2", null, "n1"), models -> {
            Query<Account> accounts = models.query(Account.class);
            assertThat(accounts.orderBy("id").offset(1).first().orElseThrow().id)
                    .isEqualTo(2);
            assertThat(accounts.where("owner")
                            .in(IntStream.range(0, 1500).mapToObj(i -> "n" + i).toList())
                            .count())
                    .isEqualTo(2);
            assertThat(LegacyTest.scrolled(accounts.orderBy("owner"))).containsExactlyInAnyOrder(1L, 2L, 3L);
        });
    }
}
