package dev.modelorm.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.jpa.Entities.Stage;
import dev.modelorm.schema.Schemas;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.OptimisticLockException;
import jakarta.persistence.PersistenceConfiguration;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.hibernate.SpringImplicitNamingStrategy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.dao.OptimisticLockingFailureException;

/** Hibernate creates and fills the tables, with Spring Boot's names. Models change the rows, and Hibernate reads them. */
@Tag("engines")
@ParameterizedClass(name = "{0}", allowZeroInvocations = true)
@MethodSource("engines")
class HibernateTablesTest {

    @Parameter
    TestEngine engine;

    private ConfigurableApplicationContext context;
    private EntityManagerFactory hibernate;
    private ModelManager models;

    static Stream<TestEngine> engines() {
        return TestEngine.selected().stream().filter(Set.of(TestEngine.H2, TestEngine.POSTGRESQL)::contains);
    }

    @BeforeEach
    void letHibernateStoreAPurchase() {
        context = Apps.start(List.of(), "orm.databases.default.url=" + engine.newDatabase());
        models = context.getBean(ModelManager.class);
        hibernate = new PersistenceConfiguration("shop")
                .managedClass(Entities.Purchase.class)
                .managedClass(Entities.Position.class)
                .property("jakarta.persistence.nonJtaDataSource", context.getBean(DataSource.class))
                .property("hibernate.hbm2ddl.auto", "create-only")
                .property("hibernate.implicit_naming_strategy", SpringImplicitNamingStrategy.class.getName())
                .property("hibernate.physical_naming_strategy", PhysicalNamingStrategySnakeCaseImpl.class.getName())
                .createEntityManagerFactory();
        Entities.Purchase purchase = new Entities.Purchase();
        purchase.number = "A-1";
        purchase.stage = Stage.PLACED;
        purchase.place = new Entities.Place("Oslo", "0150");
        purchase.tags.addAll(List.of("gift", "rush"));
        purchase.stops.addAll(List.of(new Entities.Place("Voss", null), new Entities.Place("Bergen", "5003")));
        purchase.ratings.addAll(List.of(5, 3, 5));
        purchase.fees.putAll(Map.of("post", new BigDecimal("4.50"), "wrap", new BigDecimal("1.00")));
        for (String article : List.of("pen", "ink")) {
            Entities.Position position = new Entities.Position();
            position.article = article;
            position.purchase = purchase;
            purchase.positions.add(position);
        }
        hibernate.runInTransaction(entities -> entities.persist(purchase));
    }

    @AfterEach
    void close() {
        Stream.ofNullable(hibernate).forEach(EntityManagerFactory::close);
        Stream.ofNullable(context).forEach(ConfigurableApplicationContext::close);
    }

    private void inHibernate(long id, Consumer<Entities.Purchase> work) {
        hibernate.runInTransaction(entities -> work.accept(entities.find(Entities.Purchase.class, id)));
    }

    private static Moved.Position position(String article) {
        Moved.Position position = new Moved.Position();
        position.article = article;
        return position;
    }

    @Test
    void modelsReadWhatHibernateStored() {
        Moved.Purchase purchase = models.get(Moved.Purchase.class, 1);

        assertThat(context.getBean(Schemas.class).validate()).isEmpty();
        assertThat(Arrays.asList(purchase.number, purchase.stage, purchase.place, purchase.billing))
                .containsExactly("A-1", Stage.PLACED, new Moved.Place("Oslo", "0150"), null);
        assertThat(purchase.tags).containsExactly("gift", "rush");
        assertThat(purchase.stops).containsExactly(new Moved.Place("Voss", null), new Moved.Place("Bergen", "5003"));
        assertThat(purchase.ratings).containsExactly(3, 5, 5);
        assertThat(purchase.fees).isEqualTo(Map.of("post", new BigDecimal("4.50"), "wrap", new BigDecimal("1.00")));
        assertThat(purchase.positions).extracting(position -> position.article).containsExactlyInAnyOrder("pen", "ink");
    }

    @Test
    void hibernateReadsWhatModelsChanged() {
        Moved.Purchase purchase = models.get(Moved.Purchase.class, 1);
        purchase.stage = Stage.SENT;
        purchase.place = null;
        purchase.billing = new Moved.Place("Moss", null);
        purchase.tags.remove("rush");
        purchase.tags.add("paid");
        purchase.stops.add(0, new Moved.Place("Gol", "3550"));
        purchase.ratings.remove((Integer) 5);
        purchase.fees.remove("wrap");
        purchase.fees.put("post", BigDecimal.TEN);
        purchase.positions.clear();
        purchase.positions.addAll(List.of(position("pen"), position("pad")));

        purchase.save();

        inHibernate(1, entity -> {
            assertThat(Arrays.asList(entity.version, entity.stage, entity.place, entity.billing))
                    .containsExactly(1, Stage.SENT, null, new Entities.Place("Moss", null));
            assertThat(entity.tags).containsExactlyInAnyOrder("gift", "paid");
            assertThat(entity.stops).extracting(Entities.Place::city).containsExactly("Gol", "Voss", "Bergen");
            assertThat(entity.ratings).containsExactlyInAnyOrder(3, 5);
            assertThat(Map.copyOf(entity.fees)).isEqualTo(Map.of("post", new BigDecimal("10.00")));
            assertThat(entity.positions)
                    .extracting(position -> position.article)
                    .containsExactlyInAnyOrder("pen", "pad");
            assertThat(entity.positions).allMatch(position -> position.id.version() == 7);
        });
    }

    @Test
    void aChangeOfValuesAloneConflictsInBothDirections() {
        Moved.Purchase stale = models.get(Moved.Purchase.class, 1);
        stale.tags.add("late");
        inHibernate(1, entity -> entity.tags.add("first"));

        assertThatThrownBy(stale::save).isInstanceOf(OptimisticLockingFailureException.class);
        assertThatThrownBy(() -> inHibernate(1, entity -> {
                    entity.tags.add("late");
                    Moved.Purchase other = models.get(Moved.Purchase.class, 1);
                    other.tags.add("second");
                    other.save();
                }))
                .hasCauseInstanceOf(OptimisticLockException.class);
        assertThat(models.get(Moved.Purchase.class, 1).tags).containsExactly("first", "gift", "rush", "second");
    }

    @Test
    void aColumnThatIsNotUpdatableStays() {
        Moved.Purchase purchase = models.get(Moved.Purchase.class, 1);
        purchase.number = "B-2";

        assertThatThrownBy(purchase::save).hasMessageContaining("Purchase.number");
        inHibernate(1, entity -> assertThat(entity.number).isEqualTo("A-1"));
    }

    @Test
    void bothNumberRowsFromOneSequenceInTurns() {
        for (int round = 0; round < 5; round++) {
            models.saveAll(Stream.generate(Moved.Purchase::new).limit(37).toList());
            hibernate.runInTransaction(entities ->
                    Stream.generate(Entities.Purchase::new).limit(41).forEach(entities::persist));
        }

        assertThat(models.query(Moved.Purchase.class).count()).isEqualTo(1 + 5 * (37 + 41));
    }

    @Test
    void aDeleteTakesValuesAndChildrenPastHibernatesForeignKeys() {
        models.get(Moved.Purchase.class, 1).delete();

        inHibernate(1, entity -> assertThat(entity).isNull());
    }
}
