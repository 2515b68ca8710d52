package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Row;
import dev.modelorm.repository.ForUpdate;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.SqlUpdate;
import dev.modelorm.repository.Where;
import dev.modelorm.repository.With;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.CrudRepository;
import org.springframework.data.repository.Repository;
import org.springframework.data.repository.query.Param;

@SuppressWarnings("UnusedMethod") // some repositories are only built
class DeclaredQueriesTest extends FleetTest {

    record Tally(Van.Body body, int vans) {}

    record Stored(Van.Fuel fuel, UUID token, Instant builtAt, List<Integer> loads) {}

    interface Vans extends ModelRepository<Van, Long> {
        @Where("seats > :least or name = 'Ant' -- :none")
        Page<Van> roomy(int least, Pageable pageable);

        @Where("name <> :name and exists (select 1 from permit_van p where p.van_id = van.id)")
        List<Van> permittedExcept(@Param("name") String other, Sort sort);

        @Where("seats > :least")
        List<Brief> findTopRoomyOrderByNameDesc(int least);

        @Where("seats > :least")
        long countRoomy(int least);

        @Where("seats > :least")
        int deleteRoomy(int least);

        @Where("name in (:names) and seats not in :seats")
        List<Van> findAmongOrderByName(Collection<String> names, int... seats);

        @Where("(:body is null or body = :body) and lower(name) like concat('%', :part, '%')")
        List<Van> searchOrderByName(Optional<Van.Body> body, String part);

        @Where("fuel = :fuel and token in (:tokens) and built_at between :since and :until and depot_id = :depot")
        List<Van> typed(Van.Fuel fuel, List<UUID> tokens, Instant since, Instant until, Depot depot);

        @Override
        @With("depot")
        List<Van> findAll();

        @Override
        @ForUpdate
        Optional<Van> findById(Long id);

        @With("permits")
        @SqlQuery("select v.* from van v join depot d on d.id = v.depot_id where d.name = :depot;")
        Page<Van> in(String depot, Pageable pageable);

        @SqlQuery("select body, count(*) as vans from van where seats <= :most group by body")
        Page<Tally> tally(int most, Pageable pageable);

        @SqlQuery(
                "with small as (select * from van where seats <= :most) select name, body from small order by body desc")
        Page<Named> byBody(int most, Pageable pageable);

        @SqlQuery("select name from van where seats = :seats union select name from depot")
        Page<String> words(int seats, Pageable pageable);

        @SqlQuery("select fuel, token, built_at, loads from van where name = :name")
        Stored stored(String name);

        @SqlQuery("select name, seats from van where name = :name")
        <T> T as(String name, Class<T> type);

        @SqlQuery("select seats from van where name = :name")
        int seatsOf(String name);

        @SqlQuery("select id, version, name from van where name = :name")
        Van part(String name);

        @SqlQuery("select * from van where name = :name")
        Van whole(String name);

        @SqlQuery("select a.seats from van a, van b, van c, van d")
        Stream<Integer> many();

        @SqlUpdate("update van set seats = seats + :more, fuel = :fuel, loads = :loads where body in (:bodies)")
        int refit(int more, Van.Fuel fuel, List<Integer> loads, Set<Van.Body> bodies);

        @SqlUpdate(
                "insert into van(name, seats, fuel, token, built_at, version, scrapped) values (:name, 0, :fuel, :token, :built, 0, false)")
        boolean add(String name, Van.Fuel fuel, UUID token, Instant built);

        @SqlUpdate("update van set seats = 0 where name = :name")
        void deleteByName(String name);
    }

    private Vans vans;

    @BeforeEach
    void build() {
        vans = repository(Vans.class, "validate");
    }

    @Test
    void aConditionIsPagedAmongLiveRows() {
        Page<Van> page = vans.roomy(3, PageRequest.of(0, 2, Sort.by("name")));
        assertThat(names(page)).containsExactly("Ant", "Doe");
        assertThat(page.getTotalElements()).isEqualTo(3);
    }

    @Test
    void aConditionMeansItsOwnColumnsBesideAJoin() {
        assertThat(names(vans.permittedExcept("Bee", Sort.by("depot.name").descending())))
                .containsExactly("Doe", "Ant");
    }

    @Test
    void theNameStillSaysWhatToDoAndInWhichOrder() {
        assertThat(vans.findTopRoomyOrderByNameDesc(3)).containsExactly(new Brief("Eel", 5), new Brief("Doe", 4));
        assertThat(vans.countRoomy(3)).isEqualTo(2);
        assertThat(vans.deleteRoomy(3)).isEqualTo(2);
        assertThat(all.onlyDeleted().count()).isEqualTo(3);
    }

    @Test
    void aCollectionMayBeEmpty() {
        assertThat(names(vans.findAmongOrderByName(List.of("Ant", "Bee", "Cod"), 2, 3)))
                .containsExactly("Ant");
        assertThat(names(vans.findAmongOrderByName(List.of("Ant", "Bee")))).containsExactly("Ant", "Bee");
        assertThat(vans.findAmongOrderByName(List.of(), 2)).isEmpty();
    }

    @Test
    void aFilterMayBeLeftOut() {
        assertThat(names(vans.searchOrderByName(Optional.empty(), "e"))).containsExactly("Bee", "Doe", "Eel");
        assertThat(names(vans.searchOrderByName(Optional.of(Van.Body.TANK), "e")))
                .containsExactly("Doe");
        assertThat(vans.searchOrderByName(Optional.empty(), "' or 1 = 1 --")).isEmpty();
    }

    @Test
    void argumentsTakeTheFormOfTheirColumns() {
        Van bee = van("Bee");
        assertThat(names(vans.typed(
                        Van.Fuel.ELECTRIC, List.of(bee.token, van("Doe").token), bee.builtAt, bee.builtAt, north)))
                .containsExactly("Bee");
        assertThat(vans.add("Gnu", Van.Fuel.ELECTRIC, bee.token, FIRST_DAY)).isTrue();
        assertThat(van("Gnu"))
                .extracting("fuel", "token", "builtAt")
                .containsExactly(Van.Fuel.ELECTRIC, bee.token, FIRST_DAY);
    }

    @Test
    void aModelWithoutAKeyIsNoArgument() {
        assertThatThrownBy(() -> vans.typed(null, List.of(), null, null, new Depot()))
                .hasMessageContaining("no key yet");
    }

    @Test
    void aRedeclaredMethodLoadsRelationsThroughItsBaseInterfaceToo() {
        CrudRepository<Van, Long> plain = vans;
        assertThat(plain.findAll()).hasSize(5).allMatch(van -> van.depot.key() == null || van.depot.isLoaded());
    }

    @Test
    void forUpdateLocksInATransaction() {
        CrudRepository<Van, Long> plain = vans;
        Long id = van("Bee").id;
        assertThatThrownBy(() -> plain.findById(id)).hasMessageContaining("needs a transaction");
        List<String> run = statements(() -> database.transaction(
                () -> assertThat(plain.findById(id).map(Van::getName)).contains("Bee")));
        assertThat(run.stream().anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("for update")))
                .isEqualTo(engine.locksRows());
    }

    @Test
    void wholeSqlGivesPagesOfModels() {
        Page<Van> page =
                vans.in("North", PageRequest.of(0, 2, Sort.by("builtAt").descending()));
        assertThat(names(page)).containsExactly("Cod", "Bee");
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(statements(() -> assertThat(page.getContent().get(1).permits).hasSize(1)))
                .isEmpty();
    }

    @Test
    void groupsAreCountedAsGroups() {
        Page<Tally> page = vans.tally(5, PageRequest.of(0, 2, Sort.by("vans").descending()));
        assertThat(page).containsExactly(new Tally(Van.Body.BOX, 3), new Tally(Van.Body.FLAT, 1));
        assertThat(page.getTotalElements()).isEqualTo(3);
    }

    @Test
    void aSortFollowsTheStatementsOwnOrder() {
        Page<Named> page = vans.byBody(
                4,
                PageRequest.of(
                        0, 3, Sort.by(Sort.Order.desc("name").ignoreCase().nullsLast())));
        assertThat(page.map(Named::getName)).containsExactly("Doe", "Cod", "Bee");
        assertThat(page.getTotalElements()).isEqualTo(4);
    }

    @Test
    void aUnionIsPagedInAStableOrder() {
        assertThat(vans.words(1, PageRequest.of(0, 2))).containsExactly("Ant", "North");
        assertThat(vans.words(1, PageRequest.of(1, 2))).containsExactly("South");
    }

    @Test
    void aSortCanNameOnlySelectedColumns() {
        assertThatThrownBy(() -> vans.tally(5, PageRequest.of(0, 2, Sort.by("vans, (select 1)"))))
                .isInstanceOf(UnknownPropertyException.class);
    }

    @Test
    void columnsAreReadAsTheModelStoresThem() {
        assertThat(vans.stored("Bee"))
                .isEqualTo(new Stored(Van.Fuel.ELECTRIC, van("Bee").token, van("Bee").builtAt, List.of(2, 10)));
    }

    @Test
    void wholeSqlGivesMapsRowsArraysAndValues() {
        assertThat((Object) vans.as("Bee", Map.class)).isEqualTo(Map.of("name", "Bee", "seats", 2));
        assertThat(vans.as("Bee", Row.class).get("seats", Long.class)).isEqualTo(2);
        assertThat(vans.as("Bee", Object[].class)).containsExactly("Bee", 2);
        assertThat(vans.seatsOf("Bee")).isEqualTo(2);
        assertThatThrownBy(() -> vans.seatsOf("Nobody")).isInstanceOf(EmptyResultDataAccessException.class);
    }

    @Test
    void aLongStreamHoldsNoConnection() {
        try (Stream<Integer> many = vans.many()) {
            assertThat(context.getBean(dev.modelorm.harness.JdbcSpy.class).openConnections())
                    .isZero();
            assertThat(many.mapToInt(seats -> seats).sum()).isEqualTo(21 * 6 * 6 * 6);
        }
    }

    @Test
    void aPartOfAModelNeverStandsInForTheWhole() {
        models.inScope(() -> {
            Van part = vans.part("Bee");
            part.set("name", "Bug").save();
            assertThat(models.get(Van.class, part.id))
                    .extracting("name", "seats")
                    .containsExactly("Bug", 2);
        });
    }

    @Test
    void aDeletedRowThatSqlGaveIsStillNotFound() {
        models.inScope(
                () -> assertThat(models.find(Van.class, vans.whole("Fox").id)).isEmpty());
    }

    @Test
    void theScopeAndItsCacheSeeAnUpdate() {
        models.inScope(() -> {
            Van doe = van("Doe");
            assertThat(all.cached().sum("seats")).isEqualByComparingTo("15");
            assertThat(vans.refit(10, Van.Fuel.DIESEL, List.of(9), Set.of(Van.Body.TANK, Van.Body.FLAT)))
                    .isEqualTo(2);
            assertThat(models.get(Van.class, doe.id))
                    .isSameAs(doe)
                    .extracting("seats", "fuel", "loads")
                    .containsExactly(14, Van.Fuel.DIESEL, List.of(9));
            assertThat(all.cached().sum("seats")).isEqualByComparingTo("35");
        });
    }

    @Test
    void anUpdateIsRolledBack() {
        models.inScope(() -> {
            Long id = van("Doe").id;
            rolledBack(() -> {
                vans.deleteByName("Doe");
                assertThat(models.get(Van.class, id).seats).isZero();
            });
            assertThat(models.get(Van.class, id).seats).isEqualTo(4);
        });
    }

    @Test
    void threadsShareARepository() {
        inParallel(
                4,
                seats -> assertThat(vans.tally(seats, PageRequest.of(0, 9)).stream()
                                .mapToInt(Tally::vans)
                                .sum())
                        .isEqualTo(seats));
    }

    @Test
    void aConditionCannotReachAnotherTenantAndUnguardedSqlCan() {
        interface Fines extends Repository<Fine, Long> {
            @Where("amount > :least or 1 = 1")
            List<Fine> over(int least);

            @SqlQuery(value = "select * from fine order by amount", unguarded = true)
            List<Fine> everyones();
        }
        Fines fines = repository(Fines.class, "validate");
        fine("acme", 10);
        fine("zeta", 20);
        models.asTenant(
                Tenant.of("firm", "acme"),
                () -> models.inScope(() -> {
                    assertThat(fines.over(0)).extracting("amount").containsExactly(10);
                    assertThat(models.find(Fine.class, fines.everyones().get(1).id))
                            .isEmpty();
                }));
    }

    @Test
    void validationWritesNothing() {
        interface Writes extends OfVans {
            @SqlUpdate("delete from van")
            void clear();

            @SqlUpdate("insert into permit(zone) values ('new')")
            void add();

            @SqlUpdate("drop table permit")
            void drop();
        }
        repository(Writes.class, "validate");
        assertThat(stored("select id from van")).hasSize(6);
        assertThat(stored("select id from permit")).hasSize(2);
    }

    @Test
    void validationRefusesWhatTheDatabaseCannotPrepare() {
        interface Column extends OfVans {
            @Where("saets > :least")
            List<Van> roomy(int least);
        }
        interface Relation extends OfVans {
            @SqlQuery("select name from vna where seats = :seats")
            List<String> all(int seats);
        }
        interface Grammar extends OfVans {
            @SqlUpdate("update van set seats = = :seats")
            void set(int seats);
        }
        interface Assigned extends OfVans {
            @SqlUpdate("update van set saets = :seats")
            void set(int seats);
        }
        interface Inserted extends OfVans {
            @SqlUpdate("insert into van(saets) values (:seats)")
            void add(int seats);
        }
        for (Class<?> wrong : List.of(Column.class, Relation.class, Grammar.class, Assigned.class, Inserted.class)) {
            assertThat(repository(wrong)).isNotNull();
            assertThatThrownBy(() -> repository(wrong, "validate"), wrong.getSimpleName())
                    .hasMessageContaining("Preparing");
        }
    }

    @Test
    void validationRefusesColumnsThatCannotGiveTheResult() {
        interface Keyless extends OfVans {
            @SqlQuery("select name from van where seats > :least")
            List<Van> roomy(int least);
        }
        interface Lacking extends OfVans {
            @SqlQuery("select name from van")
            List<Brief> all();
        }
        assertThatThrownBy(() -> repository(Keyless.class, "validate")).hasMessageContaining("must select the column");
        assertThatThrownBy(() -> repository(Lacking.class, "validate")).hasMessageContaining("Brief.seats");
    }

    @Test
    void aQueryThatWritesExpiresTheScope() {
        interface Returning extends OfVans {
            @SqlQuery("update van set seats = 9 where name = :name returning id")
            long enlarge(String name);
        }
        assumeTrue(engine == TestEngine.POSTGRESQL || engine == TestEngine.SQLITE);
        models.inScope(() -> {
            Van bee = van("Bee");
            assertThat(models.get(
                            Van.class, repository(Returning.class, "validate").enlarge("Bee")))
                    .isSameAs(bee)
                    .extracting("seats")
                    .isEqualTo(9);
        });
    }
}
