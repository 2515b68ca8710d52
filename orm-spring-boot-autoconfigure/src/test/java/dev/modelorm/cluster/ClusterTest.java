package dev.modelorm.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.JdbcSpy;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.query.Query;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.ConfigurableApplicationContext;

@Tag("cluster")
class ClusterTest {

    @AutoConfigurationPackage
    static class Scan {}

    private final List<ConfigurableApplicationContext> applications = new ArrayList<>();

    private ModelManager connect(String url, String... more) {
        applications.add(Apps.start(
                List.of(Scan.class),
                Stream.concat(
                                Stream.of(
                                        "orm.schema=create",
                                        "orm.databases.default.url=" + url,
                                        "orm.databases.default.pool.connection-timeout=2s",
                                        "logging.level.org.springframework=off"),
                                Stream.of(more))
                        .toArray(String[]::new)));
        return applications.get(applications.size() - 1).getBean(ModelManager.class);
    }

    @AfterEach
    void noConnectionLeaked() {
        List<Integer> open = applications.stream()
                .map(application -> application.getBean(JdbcSpy.class).openConnections())
                .toList();
        applications.forEach(ConfigurableApplicationContext::close);
        assertThat(open).allMatch(count -> count == 0);
    }

    private static boolean isOnReplica(ModelManager models) {
        return models.database()
                .transaction(
                        TransactionOptions.defaults().readOnly(),
                        () -> models.database()
                                .rows("select pg_is_in_recovery() as r")
                                .get(0)
                                .get("r", boolean.class));
    }

    @Test
    void readsGoToAReplicaUntilTheScopeWritesOrTheReplicaDies() throws Exception {
        try (Servers servers = new Servers("postgres")) {
            Postgres primary = new Postgres(servers, null);
            Postgres replica = new Postgres(servers, primary);
            ModelManager models = connect(primary.url(), "orm.databases.default.replicas[0].url=" + replica.url());
            Query<Bank.Account> accounts = models.query(Bank.Account.class);
            await().ignoreExceptions().until(() -> accounts.onReplica().count() == 0);
            TestEngine.run(replica.url(), "select pg_wal_replay_pause()");
            models.inScope(() -> {
                assertThat(isOnReplica(models)).isTrue();
                models.save(new Bank.Account());
                assertThat(List.of(accounts.onReplica().count(), isOnReplica(models)))
                        .containsExactly(1L, false);
            });
            assertThat(List.of(
                            accounts.onReplica().count(),
                            accounts.count(),
                            models.database().transaction(accounts.onReplica()::count)))
                    .containsExactly(0L, 1L, 1L);

            replica.kill();
            for (int i = 0; i < 20; i++) {
                assertThat(accounts.onReplica().count()).isOne();
            }
            assertThat(isOnReplica(models)).isFalse();
            replica.start();
            await().atMost(Duration.ofSeconds(40))
                    .until(() -> isOnReplica(models) && accounts.onReplica().count() == 1);
        }
    }

    @Test
    void moneySurvivesKilledConnectionsAndAKilledServer() throws Exception {
        try (Servers servers = new Servers("postgres")) {
            Postgres server = new Postgres(servers, null);
            ModelManager models = connect(server.url());
            try (Bank bank = new Bank(List.of(models))) {
                for (int i = 0; i < 4; i++) {
                    bank.awaitProgress();
                    TestEngine.run(
                            server.url(),
                            "select pg_terminate_backend(pid) from pg_stat_activity where backend_type = 'client backend' and pid <> pg_backend_pid()");
                }
                bank.awaitProgress();
                server.kill();
                server.start();
                bank.awaitProgress();
                bank.audit(models);
            }
        }
    }

    @Test
    void galeraTakesWritesThroughAllNodesAndSurvivesOneBeingKilled() throws Exception {
        try (Servers servers = new Servers("mysql")) {
            Galera galera = new Galera(servers);
            List<ModelManager> nodes = IntStream.range(0, 3)
                    .mapToObj(node -> connect(galera.url(node)))
                    .toList();
            assertThat(nodes.get(0)
                            .database()
                            .rows("select @@auto_increment_increment as step")
                            .get(0)
                            .get("step", int.class))
                    .isEqualTo(3);
            for (ModelManager node : nodes) {
                List<Bank.Account> batch = node.saveAll(IntStream.range(0, 300)
                        .mapToObj(i -> (Bank.Account) new Bank.Account().set("balance", i))
                        .toList());
                assertThat(node.findAll(
                                Bank.Account.class,
                                batch.stream().map(account -> account.id).toList()))
                        .extracting(account -> account.balance)
                        .isEqualTo(IntStream.range(0, 300).boxed().toList());
                node.query(Bank.Account.class)
                        .where("id")
                        .in(batch.stream().map(account -> account.id).toList())
                        .delete();
            }
            try (Bank bank = new Bank(nodes)) {
                bank.awaitProgress();
                galera.kill(2);
                galera.start(2, false);
                bank.awaitProgress();
                for (ModelManager node : nodes) {
                    bank.audit(node);
                }
            }
        }
    }
}
