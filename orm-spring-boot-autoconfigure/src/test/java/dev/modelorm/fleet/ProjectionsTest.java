package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import dev.modelorm.model.Json;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.support.WindowIterator;

class ProjectionsTest extends FleetTest {

    interface BodyOnly {
        Van.Body getBody();
    }

    interface Parked {
        String getName();

        Named getDepot();
    }

    record DepotName(String name) {}

    record Placed(String name, DepotName depot) {}

    record Tally(Van.Body body, long vans) {}

    interface Views extends OfVans {
        <T> T findByName(String name, Class<T> type);

        List<Named> findBySeatsLessThanOrderByName(int seats);

        Page<BodyOnly> findDistinctBy(Pageable pageable);

        Window<BodyOnly> findDistinctFirst2ByOrderByBody(ScrollPosition position);

        Window<Brief> findFirst2ByOrderByBodyDesc(ScrollPosition position);
    }

    private Views views;

    @BeforeEach
    void build() {
        views = repository(Views.class);
    }

    @Test
    void aClosedProjectionSelectsOnlyItsColumns() {
        assertThat(statements(() -> assertThat(views.findBySeatsLessThanOrderByName(3))
                        .extracting(Named::getName)
                        .containsExactly("Ant", "Bee")))
                .singleElement()
                .asString()
                .doesNotContain("token", "body");
    }

    @Test
    void anInterfaceGivesWhatAGetterMasksOrComputes() {
        interface Masked {
            String getPin();
        }
        interface Labelled {
            String getLabel();
        }
        assertThat(views.findByName("Bee", Masked.class).getPin()).isEqualTo("**34");
        assertThat(views.findByName("Bee", Labelled.class).getLabel()).isEqualTo("Bee/2");
    }

    @Test
    void anOpenProjectionSeesTheModelItsArgumentsAndBeans() {
        interface Open {
            @Value("#{target.name + ':' + target.seats + args[0] + @modelManager.database().name()}")
            String describe(String separator);

            Named getDepot();
        }
        Open open = views.findByName("Bee", Open.class);
        assertThat(open.describe("@")).isEqualTo("Bee:2@default");
        assertThat(open.getDepot().getName()).isEqualTo("North");
    }

    @Test
    void aNestedProjectionLooksThroughARef() {
        assertThat(views.findByName("Doe", Parked.class).getDepot().getName()).isEqualTo("South");
        assertThat(views.findByName("Eel", Parked.class).getDepot()).isNull();
        assertThat(views.findByName("Doe", Placed.class)).isEqualTo(new Placed("Doe", new DepotName("South")));
        assertThat(views.findByName("Eel", Placed.class)).isEqualTo(new Placed("Eel", null));
    }

    @Test
    void aRelatedRowWithOnlyNullsIsStillThere() {
        sql("update depot set name = null");
        assertThat(views.findByName("Doe", Placed.class).depot()).isEqualTo(new DepotName(null));
    }

    @Test
    void anInterfaceGivesADeletedTargetAsItsRefDoes() {
        south.delete();
        assertThat(views.findByName("Doe", Parked.class).getDepot().getName()).isEqualTo("South");
    }

    @Test
    void aProjectionHoldsListsOfOthersForOneQueryALevel() {
        record Yard(String name, List<Brief> vans) {}
        List<String> run = statements(() -> assertThat(
                        models.query(Depot.class).orderBy("name").listAs(Yard.class))
                .containsExactly(
                        new Yard("North", List.of(new Brief("Ant", 1), new Brief("Bee", 2), new Brief("Cod", 3))),
                        new Yard("South", List.of(new Brief("Doe", 4)))));
        assertThat(run).hasSize(2);
    }

    interface Round {
        String getName();

        Back getDepot();

        interface Back {
            Set<Round> getVans();
        }
    }

    @Test
    void interfacesMayGoInCircles() {
        assertThat(views.findByName("Bee", Round.class).getDepot().getVans())
                .extracting(Round::getName)
                .containsExactly("Ant", "Bee", "Cod");
    }

    static final class Built {
        final String name;
        int seats;

        Built(String name) {
            this.name = name;
        }
    }

    static final class Bean {
        String depotName;
        Van.Fuel fuel;
    }

    record Converted(String text) {
        public static Converted from(Van van) {
            return new Converted(van.getLabel());
        }
    }

    @Test
    void aClassIsFilledThroughItsConstructorOrItsFields() {
        assertThat(views.findByName("Bee", Built.class))
                .extracting("name", "seats")
                .containsExactly("Bee", 2);
        assertThat(views.findByName("Bee", Bean.class))
                .extracting("depotName", "fuel")
                .containsExactly("North", Van.Fuel.ELECTRIC);
    }

    @Test
    void aClassWithAFactoryForTheModelIsMadeByIt() {
        assertThat(views.findByName("Bee", Converted.class)).isEqualTo(new Converted("Bee/2"));
    }

    @Test
    void aMemberMayBeOptional() {
        interface Maybe {
            Optional<Long> getDepotId();
        }
        record Perhaps(Optional<String> depotName) {}
        assertThat(views.findByName("Eel", Maybe.class).getDepotId()).isEmpty();
        assertThat(views.findByName("Doe", Maybe.class).getDepotId()).contains(south.id);
        assertThat(views.findByName("Doe", Perhaps.class).depotName()).contains("South");
    }

    @Test
    void distinctRowsArePagedAndCounted() {
        Page<BodyOnly> page = views.findDistinctBy(PageRequest.of(0, 2, Sort.by("body")));
        assertThat(page.map(BodyOnly::getBody)).containsExactly(Van.Body.BOX, Van.Body.FLAT);
        assertThat(page.getTotalElements()).isEqualTo(3);
    }

    @Test
    void distinctRowsScroll() {
        Window<BodyOnly> first = views.findDistinctFirst2ByOrderByBody(ScrollPosition.keyset());
        assertThat(views.findDistinctFirst2ByOrderByBody(first.positionAt(1)).map(BodyOnly::getBody))
                .containsExactly(Van.Body.TANK);
    }

    @Test
    void aKeysetMayUseWhatTheProjectionLacks() {
        List<String> seen = new ArrayList<>();
        WindowIterator.of(views::findFirst2ByOrderByBodyDesc)
                .startingAt(ScrollPosition.keyset())
                .forEachRemaining(brief -> seen.add(brief.name()));
        assertThat(seen).startsWith("Doe", "Cod").containsExactlyInAnyOrder("Ant", "Bee", "Cod", "Doe", "Eel");
    }

    @Test
    void aProjectionKeepsToTheTenant() {
        record Amount(int amount) {}
        fine("acme", 10);
        fine("zeta", 20);
        assertThat(models.asTenant(
                        Tenant.of("firm", "zeta"),
                        () -> models.query(Fine.class).listAs(Amount.class)))
                .containsExactly(new Amount(20));
    }

    @Test
    void aJsonComponentReadsText() {
        record Route(@Json List<Integer> zone) {}
        sql("update permit set zone = '[3, 5]'");
        assertThat(database.table("permit").select("zone").limit(1).listAs(Route.class))
                .containsExactly(new Route(List.of(3, 5)));
    }

    @Test
    void groupsArePagedAsRecordsOrMaps() {
        Query<Van> groups = all.select("body", "count(*) as vans").groupBy("body");
        Page<Tally> page = groups.page(PageRequest.of(0, 2, Sort.by("vans").descending()), Tally.class);
        assertThat(page).containsExactly(new Tally(Van.Body.BOX, 3), new Tally(Van.Body.FLAT, 1));
        assertThat(page.getTotalElements()).isEqualTo(3);
        assertThat(groups.pageOfMaps(PageRequest.of(1, 2))).containsExactly(Map.of("body", Van.Body.TANK, "vans", 1L));
        assertThatThrownBy(() -> groups.page(PageRequest.of(0, 2))).hasMessageContaining("pageOfMaps");
    }

    @Test
    void mapsHoldTheRelationsThatWereAskedFor() {
        Map<String, Object> doe =
                all.where("name").is("Doe").with("depot.vans", "permits").maps().get(0);
        assertThat(doe)
                .containsEntry("pin", "1234")
                .containsEntry("permits", List.of(Map.of("id", port.id, "zone", "port")));
        assertThat(doe).extracting("depot.name").isEqualTo("South");
        assertThat(doe)
                .extracting("depot.vans", LIST)
                .extracting("name", "depot")
                .containsExactly(tuple("Doe", south.id));
        assertThat(all.where("name")
                        .is("Eel")
                        .select("name")
                        .with("depot")
                        .maps()
                        .get(0))
                .containsOnly(entry("name", "Eel"), entry("depot", null));
    }

    @Test
    void mapsOfRelationsShowWhatIsStoredAndLeaveTheScopeAlone() {
        models.inScope(() -> {
            Depot depot = models.get(Depot.class, north.id);
            depot.vans.get(0).name = "Edited";
            Map<String, Object> map = models.query(Depot.class)
                    .where("name")
                    .is("North")
                    .with("vans", vans -> vans.limit(1))
                    .maps()
                    .get(0);
            assertThat(map).extracting("vans", LIST).extracting("name").containsExactly("Ant");
            assertThat(names(depot.vans)).containsExactly("Edited", "Bee", "Cod");
        });
    }

    @Test
    void groupByRawTakesSeveralTerms() {
        assertThat(all.select("count(*) as n")
                        .groupByRaw("body, coalesce(depot_id, 0)")
                        .maps())
                .hasSize(4);
        assertThat(all.groupByRaw("body, case when seats > ? then 1 else 0 end", 1)
                        .count())
                .isEqualTo(4);
    }

    @Test
    void whenAppliesAStepOnlyIfAsked() {
        assertThat(all.when(true, vans -> vans.where("seats").atLeast(4))
                        .when(false, vans -> vans.where("seats").lessThan(null))
                        .count())
                .isEqualTo(2);
    }
}
