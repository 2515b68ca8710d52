package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.repository.ModelRepository;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.repository.query.QueryByExampleExecutor;

/** An example's matcher applies to embedded values and value collections as it does to columns. */
class ExamplesOfValuesTest extends EngineTest {
    record Stop(String city, int nights) {}

    static class Tour extends Model {
        Long id;

        @Embedded
        Stop start;

        @Values
        Set<String> themes = new HashSet<>();

        @Values
        List<Stop> stops = new ArrayList<>();
    }

    interface Tours extends ModelRepository<Tour, Long>, QueryByExampleExecutor<Tour> {}

    private final Tour probe = new Tour();
    private Tours tours;

    @BeforeEach
    void planATour() {
        tables(
                "tour(id {id}, start_city varchar(9), start_nights int)",
                "tour_themes(tour_id bigint, themes varchar(9))",
                "tour_stops(tour_id bigint, stops_order int, city varchar(9), nights int)");
        tours = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Tours.class);
        Tour tour = new Tour();
        tour.start = new Stop("Bergen", 1);
        tour.themes.add("Fjords");
        tour.stops.add(new Stop("Oslo", 2));
        tours.saveAll(List.of(tour, new Tour()));
    }

    @Test
    void theStringMatcherAppliesToValues() {
        probe.themes.add("fjo");

        assertThat(tours.count(Example.of(
                        probe,
                        ExampleMatcher.matching()
                                .withIgnoreCase()
                                .withStringMatcher(ExampleMatcher.StringMatcher.STARTING))))
                .isOne();
    }

    @Test
    void aPartOfTheValuesCanBeIgnored() {
        probe.stops.add(new Stop("Oslo", 0));

        assertThat(tours.count(Example.of(probe, ExampleMatcher.matching().withIgnorePaths("stops.nights"))))
                .isOne();
    }

    @Test
    void aPathThatWouldHaveNoEffectIsRefused() {
        probe.start = new Stop("Bergen", 0);

        assertThatThrownBy(() ->
                        tours.count(Example.of(probe, ExampleMatcher.matching().withIgnorePaths("startNights"))))
                .isInstanceOf(UnknownPropertyException.class)
                .hasMessageContaining("start.nights");
    }
}
