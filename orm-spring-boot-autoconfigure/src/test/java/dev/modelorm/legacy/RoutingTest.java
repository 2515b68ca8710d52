package dev.modelorm.legacy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.lookup.AbstractRoutingDataSource;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.SerializationUtils;

/** An application's own routing data source, which leads to one database for each customer, or to a replica. */
@OnEveryEngine
class RoutingTest {

    private static final Map<TestEngine, List<String>> URLS = new ConcurrentHashMap<>();

    static class Account extends Model {
        Long id;
        String owner;
        int balance;

        @HasMany
        List<Posting> postings = new ArrayList<>();
    }

    static class Posting extends Model {
        Long id;
        String label;
        final Ref<Account> account = Ref.empty();
    }

    @Parameter
    TestEngine engine;

    private Supplier<String> route = () -> "ann";
    private final Map<Object, Object> targets = new HashMap<>();
    private ModelManager models;
    private TransactionTemplate readOnly;

    /** Each target has the account 1, with one posting. Those of "ann" and "replica" are alike. */
    private void run(Runnable work) {
        List<String> urls = URLS.computeIfAbsent(
                engine, unused -> Stream.generate(engine::newDatabase).limit(3).toList());
        for (String name : List.of("ann", "bob", "replica")) {
            targets.put(name, new DriverManagerDataSource(urls.get(targets.size())));
            String owner = name.equals("bob") ? "bob" : "ann";
            Stream.of(
                            "drop table if exists account",
                            "drop table if exists posting",
                            "create table account(id bigint primary key, owner varchar(9), balance int)",
                            "create table posting(id bigint primary key, label varchar(9), account_id bigint)",
                            "insert into account values (1, '" + owner + "', 0)",
                            "insert into posting values (1, '" + owner + "', 1)")
                    .forEach(sql -> at(name).sql(sql).update());
        }
        AbstractRoutingDataSource routing = new AbstractRoutingDataSource() {
            @Override
            protected Object determineCurrentLookupKey() {
                return route.get();
            }
        };
        routing.setTargetDataSources(targets);
        routing.afterPropertiesSet();
        Apps.runner().withBean(DataSource.class, () -> routing).run(context -> {
            models = context.getBean(ModelManager.class);
            readOnly = new TransactionTemplate(context.getBean(PlatformTransactionManager.class));
            readOnly.setReadOnly(true);
            work.run();
        });
    }

    private JdbcClient at(String target) {
        return JdbcClient.create((DataSource) targets.get(target));
    }

    private int balanceAt(String target) {
        return at(target)
                .sql("select balance from account")
                .query(Integer.class)
                .single();
    }

    private void assertRefusedAsBob(Account ann) {
        ann.balance = 5;
        route = () -> "bob";
        assertThatThrownBy(() -> models.save(ann)).hasMessageContaining("led elsewhere");
        assertThatThrownBy(() -> models.delete(ann)).hasMessageContaining("led elsewhere");
        assertThatThrownBy(() -> models.upsert(ann)).hasMessageContaining("led elsewhere");
        assertThatThrownBy(ann.postings::size).hasMessageContaining("led elsewhere");
        assertThat(balanceAt("bob")).isZero();

        route = () -> "ann";
        assertThat(models.save(ann).postings)
                .extracting(posting -> posting.label)
                .containsExactly("ann");
        assertThat(balanceAt("ann")).isEqualTo(5);
    }

    @Test
    void eachRouteHasItsOwnModelsAndCachedResults() {
        run(() -> models.inScope(() -> {
            Query<Account> cached = models.query(Account.class).cached();
            Account ann = models.get(Account.class, 1);
            assertThat(cached.pluck("owner")).containsExactly("ann");
            models.database().transaction(() -> {
                // Too late: the transaction has its connection.
                route = () -> "bob";
                assertThat(models.get(Account.class, 1)).isSameAs(ann);
            });

            assertThat(cached.pluck("owner")).containsExactly("bob");
            assertThat(models.get(Account.class, 1).owner).isEqualTo("bob");
            assertRefusedAsBob(ann);
        }));
    }

    @Test
    void aModelKeepsItsRouteAfterItsScope() {
        run(() -> assertRefusedAsBob(models.get(Account.class, 1)));
    }

    @Test
    void aModelFromAReadOnlyTransactionKeepsItsRoute() {
        assumeTrue(engine != TestEngine.SQLITE, "its driver has no read-only transactions");
        run(() -> models.inScope(() -> assertRefusedAsBob(readOnly.execute(status -> models.get(Account.class, 1)))));
    }

    @Test
    void aSerializedModelKeepsItsRoute() {
        run(() -> assertRefusedAsBob(SerializationUtils.clone(models.get(Account.class, 1))));
    }

    @Test
    void aModelThatWasInsertedKeepsItsRoute() {
        run(() -> {
            at("ann").sql("delete from account").update();
            Account ann = new Account();
            ann.id = 1L;
            models.save(ann).balance = 5;
            route = () -> "bob";

            assertThatThrownBy(ann::save).hasMessageContaining("led elsewhere");
            assertThat(balanceAt("bob")).isZero();
        });
    }

    @Test
    void attachingGivesAStrangersRowNoEdits() {
        run(() -> {
            Account ann = models.get(Account.class, 1);
            ann.balance = 5;
            route = () -> "bob";

            models.inScope(() -> {
                models.attach(ann);
                assertThat(models.get(Account.class, 1).balance).isZero();
            });
        });
    }

    @Test
    void aModelFromAReplicaIsSavedOnThePrimaryThoughItsRowHasChanged() {
        run(() -> {
            route = () -> "replica";
            Account ann = models.get(Account.class, 1);
            Stream.of("ann", "replica")
                    .forEach(name ->
                            at(name).sql("update account set owner = 'anne'").update());
            route = () -> "ann";

            assertThat(ann.postings).hasSize(1);
            models.database().transaction(() -> ann.set("balance", 5).save());
            ann.set("balance", 6).save();
            assertThat(balanceAt("ann")).isEqualTo(6);
        });
    }

    @Test
    void aReplicaForReadOnlyTransactionsMayLag() {
        assumeTrue(engine != TestEngine.SQLITE, "its driver has no read-only transactions");
        route = () -> TransactionSynchronizationManager.isCurrentTransactionReadOnly() ? "replica" : "ann";
        run(() -> {
            at("ann").sql("update account set owner = 'anne'").update();
            Account ann = readOnly.execute(status -> models.get(Account.class, 1));
            at("ann").sql("update account set owner = 'annie'").update();

            ann.set("balance", 5).save();
            assertThat(balanceAt("ann")).isEqualTo(5);
        });
    }
}
