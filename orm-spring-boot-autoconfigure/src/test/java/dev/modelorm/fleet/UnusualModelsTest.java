package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.Where;
import dev.modelorm.repository.With;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.repository.Repository;
import tools.jackson.databind.json.JsonMapper;

/** Repositories over converters, composite keys, a has-one and another database. */
class UnusualModelsTest extends FleetTest {

    public static class Reversed implements ColumnConverter<String, String> {
        @Override
        public String toColumn(String value) {
            return new StringBuilder(value).reverse().toString();
        }

        @Override
        public String fromColumn(String value) {
            return toColumn(value);
        }
    }

    static class Driver extends Model {
        Long id;

        @Convert(Reversed.class)
        String secret;

        final Ref<Town> town = Ref.empty();

        @HasOne
        final Ref<Locker> locker = Ref.empty();

        @HasMany
        List<Shift> shifts = new ArrayList<>();
    }

    static class Locker extends Model {
        Long id;
        final Ref<Driver> driver = Ref.empty();
    }

    static class Shift extends Model {
        @Id
        Integer week;

        @Id
        Integer slot;

        final Ref<Driver> driver = Ref.empty();
    }

    @Table(database = "other")
    static class Town extends Model {
        Long id;
        String name;
    }

    record Secret(String secret) {}

    record Living(String secret, String townName, Named town) {}

    @Retention(RetentionPolicy.RUNTIME)
    @With("shifts")
    @interface WithShifts {}

    interface Summary {
        long getDrivers();

        boolean isAnyHoused();

        @Value("#{target.drivers * 2}")
        int getHands();
    }

    interface Drivers extends ModelRepository<Driver, Long> {
        @Where("secret = :secret")
        Optional<Living> living(String secret);

        @SqlQuery("select d.secret from driver d where :secret = d.secret")
        List<Secret> secrets(String secret);

        @SqlQuery("select count(*) as drivers, count(town_id) > 0 as any_housed from driver")
        Summary summary();

        @WithShifts
        @SqlQuery("select * from driver order by id")
        Stream<Driver> everyone();

        long countByShifts(Shift shift);

        long countByShiftsIn(List<Key> keys);

        long countByLocker(Locker locker);

        long countByLockerIsNull();
    }

    private final Driver driver = new Driver();
    private final Shift shift = new Shift();
    private Drivers drivers;

    @BeforeEach
    void hire() {
        tables(
                "driver(id {id}, secret varchar(10), town_id bigint)",
                "locker(id {id}, driver_id bigint)",
                "shift(week int, slot int, driver_id bigint, primary key (week, slot))");
        otherTable("town(id {id}, name varchar(10))");
        Town town = new Town();
        town.name = "Leith";
        shift.week = 1;
        shift.slot = 2;
        driver.secret = "abc";
        driver.town.set(models.save(town));
        driver.locker.set(new Locker());
        driver.shifts.add(shift);
        models.saveAll(List.of(driver, new Driver()));
        drivers = repository(Drivers.class, "validate");
    }

    @Test
    void aConverterAppliesToArgumentsAndColumnsOnce() {
        assertThat(drivers.living("abc").map(Living::secret)).contains("abc");
        assertThat(drivers.secrets("abc")).containsExactly(new Secret("abc"));
        assertThat(drivers.query().where("secret").isNotNull().listAs(Secret.class))
                .containsExactly(new Secret("abc"));
    }

    @Test
    void aProjectionReachesAnotherDatabase() {
        Living living = drivers.living("abc").orElseThrow();
        assertThat(List.of(living.townName(), living.town().getName())).containsOnly("Leith");
    }

    @Test
    void aConditionOnAnotherDatabaseIsRefused() {
        @SuppressWarnings("UnusedMethod")
        interface Across extends Repository<Driver, Long> {
            List<Driver> findByTownName(String name);
        }
        assertRefused(Across.class, "another database");
    }

    @Test
    void membersMayHaveCompositeKeys() {
        assertThat(drivers.countByShifts(shift)).isOne();
        assertThat(drivers.countByShiftsIn(List.of(Key.of(2, 1), Key.of(1, 1)))).isZero();
    }

    @Test
    void aHasOneIsTestedLikeAReference() {
        assertThat(drivers.countByLocker(driver.locker.get())).isOne();
        assertThat(drivers.countByLockerIsNull()).isOne();
    }

    @Test
    void anInterfaceOverSqlComputesAndIsWrittenAsJson() {
        JsonMapper json = context.getBean(JsonMapper.class);
        assertThat(json.readTree(json.writeValueAsString(drivers.summary())))
                .isEqualTo(json.readTree("{\"drivers\":2,\"anyHoused\":true,\"hands\":4}"));
    }

    @Test
    void streamedModelsHaveTheirRelationsAndStayOutOfTheScope() {
        models.inScope(() -> {
            Driver first = drivers.everyone().toList().get(0);
            assertThat(statements(() -> assertThat(first.shifts).hasSize(1))).isEmpty();
            assertThat(models.get(Driver.class, first.id)).isNotSameAs(first);
        });
    }
}
