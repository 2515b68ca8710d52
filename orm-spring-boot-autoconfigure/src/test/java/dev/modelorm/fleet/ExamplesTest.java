package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.data.repository.query.QueryByExampleExecutor;

class ExamplesTest extends FleetTest {

    interface Vans extends OfVans, QueryByExampleExecutor<Van> {}

    private static final ExampleMatcher ANY_SEATS = ExampleMatcher.matching().withIgnorePaths("seats", "pin");

    private final Van probe = new Van();
    private Vans vans;

    @BeforeEach
    void build() {
        vans = repository(Vans.class);
    }

    private List<String> found(ExampleMatcher matcher) {
        return names(vans.findAll(Example.of(probe, matcher), Sort.by("name")));
    }

    @Test
    void matchesWhatIsSetInLiveRowsOfAnyVersion() {
        van("Ant").set("seats", 9).save();
        probe.body = Van.Body.BOX;
        assertThat(found(ANY_SEATS)).containsExactly("Ant", "Bee", "Eel");
        assertThat(vans.count(Example.of(probe, ANY_SEATS))).isEqualTo(3);
        assertThat(vans.findAll(Example.of(probe, ANY_SEATS), PageRequest.of(0, 2))
                        .getTotalPages())
                .isEqualTo(2);
        assertThatThrownBy(() -> vans.findOne(Example.of(probe, ANY_SEATS)))
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
    }

    @Test
    void aPrimitiveCountsUnlessItIsIgnored() {
        assertThat(vans.exists(Example.of(probe))).isFalse();
        probe.seats = 3;
        assertThat(vans.findOne(Example.of(probe)).map(Van::getName)).contains("Cod");
    }

    @Test
    void matchesTextAsTheMatcherSays() {
        probe.name = "E";
        assertThat(found(ANY_SEATS.withIgnoreCase().withStringMatcher(ExampleMatcher.StringMatcher.ENDING)))
                .containsExactly("Bee", "Doe");
        probe.name = "%";
        assertThat(found(ANY_SEATS.withStringMatcher(ExampleMatcher.StringMatcher.CONTAINING)))
                .isEmpty();
    }

    @Test
    void matchesAnyProperty() {
        probe.name = "Ant";
        probe.seats = 4;
        assertThat(found(ExampleMatcher.matchingAny().withIgnorePaths("pin"))).containsExactly("Ant", "Doe");
    }

    @Test
    void matchesAStoredTargetByKeyAndAFreshOneByItsProperties() {
        probe.depot.set(south);
        assertThat(found(ANY_SEATS)).containsExactly("Doe");
        probe.depot.set(new Depot("No"));
        probe.permits.add(new Permit("city"));
        assertThat(found(ANY_SEATS.withMatcher("depot.name", ExampleMatcher.GenericPropertyMatcher::startsWith)))
                .containsExactly("Ant", "Bee");
    }

    @Test
    void includesNullsIfAsked() {
        assertThat(found(ANY_SEATS
                        .withIgnorePaths("id", "name", "body", "fuel", "token", "builtAt", "loads")
                        .withIncludeNullValues()))
                .containsExactly("Eel");
    }

    @Test
    void refusesAPathThatIsNoProperty() {
        assertThatThrownBy(() -> found(ANY_SEATS.withIgnorePaths("nmae"))).hasMessageContaining("Did you mean 'name'");
    }

    @Test
    void sortsLimitsAndProjectsFluently() {
        Example<Van> any = Example.of(probe, ANY_SEATS);
        List<Brief> briefs = vans.findBy(
                any,
                query -> query.sortBy(Sort.by("seats").descending())
                        .limit(2)
                        .as(Brief.class)
                        .all());
        Van part = vans.findBy(
                any,
                query -> query.sortBy(Sort.by("name")).project("name", "depot").firstValue());
        assertThat(briefs).containsExactly(new Brief("Eel", 5), new Brief("Doe", 4));
        assertThat(part).extracting("name", "body").containsExactly("Ant", null);
        assertThat(part.depot.isLoaded()).isTrue();
    }
}
