package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Embedded and JSON objects that the application keeps in a variable across a retry or a refresh. */
class KeptObjectsTest extends EngineTest {
    static class Home {
        int floor;
        String city;
    }

    static class Plan {
        public List<String> steps = new ArrayList<>();
        public Map<String, Integer> visits = new LinkedHashMap<>();
        public int[] scores = {0};
    }

    static class Guest extends Model {
        Long id;
        String name;

        @Embedded
        Home home;

        @Json
        Plan plan;
    }

    @BeforeEach
    void createGuest() {
        tables("guest(id {id}, name varchar(9), home_floor int, home_city varchar(9), plan {json})");
        Guest guest = new Guest();
        guest.name = "ann";
        guest.home = new Home();
        guest.home.floor = 1;
        guest.home.city = "Oslo";
        guest.plan = new Plan();
        guest.plan.steps.add("a");
        models.save(guest);
    }

    private Guest guest() {
        return models.get(Guest.class, 1);
    }

    private void refreshAfter(String assignment) {
        sql("update guest set " + assignment);
        models.query(Guest.class).forUpdate().list();
    }

    @Test
    void aRetryAppliesEditsOfKeptObjectsOnce() {
        models.inScope(() -> {
            Guest guest = guest();
            Home home = guest.home;
            List<String> steps = guest.plan.steps;
            steps.add("b");
            retried(() -> {
                home.floor += 4;
                steps.add("c");
                guest.save();
            });
        });

        assertThat(guest().home.floor).isEqualTo(5);
        assertThat(guest().plan.steps).containsExactly("a", "b", "c");
    }

    @Test
    void aRetryAppliesEditsOfKeptMapsArraysAndElementsOnce() {
        models.inScope(() -> {
            Guest guest = guest();
            Plan plan = guest.plan;
            retried(() -> {
                plan.visits.merge("spa", 1, Integer::sum);
                plan.scores[0]++;
                plan.steps.replaceAll(step -> step + "!");
                guest.save();
            });
        });

        Plan stored = guest().plan;
        assertThat(stored.visits).isEqualTo(Map.of("spa", 1));
        assertThat(stored.scores).containsExactly(1);
        assertThat(stored.steps).containsExactly("a!");
    }

    @Test
    void anObjectThatTheWorkLeftAloneIsStillTheModelsAfterARetry() {
        models.inScope(() -> {
            Guest guest = guest();
            Plan plan = guest.plan;
            retried(() -> {
                guest.name += "e";
                guest.save();
            });
            plan.steps.add("b");
            guest.save();
        });

        assertThat(guest().name).isEqualTo("anne");
        assertThat(guest().plan.steps).containsExactly("a", "b");
    }

    @Test
    void aRetryLeavesAloneAnObjectThatTheWorkAssigned() {
        Home other = new Home();
        other.floor = 9;
        models.inScope(() -> {
            Guest guest = guest();
            retried(() -> {
                guest.home = other;
                guest.save();
            });
        });

        assertThat(guest().home.floor).isEqualTo(9);
    }

    @Test
    void anEditOfAnEmbeddedObjectThatRefreshesReplacedIsRefused() {
        database.transaction(() -> {
            Guest guest = guest();
            Home home = guest.home;
            for (int i = 0; i < 12; i++) {
                refreshAfter("home_city = 'c" + i + "'");
            }
            guest.save();
            home.floor = 5;

            assertThatThrownBy(guest::save).hasMessageContaining("Guest.home");
            guest.home.floor = 5;
            guest.save();
        });

        assertThat(stored("select home_floor, home_city from guest")).containsExactly("5 c11");
    }

    @Test
    void anEditOfAJsonObjectThatARefreshReplacedIsRefusedUntilItIsAssigned() {
        database.transaction(() -> {
            Guest guest = guest();
            Plan plan = guest.plan;
            Plan empty = new Plan();
            models.query(Guest.class).everyRow().update(Map.of("plan", empty));
            guest();
            assertThat(plan.steps).containsExactly("a");
            plan.steps.add("b");
            guest.name = "anne";
            guest.update("name");

            assertThatThrownBy(guest::save).hasMessageContaining("Guest.plan");
            guest.plan = plan;
            guest.save();
        });

        assertThat(guest().plan.steps).containsExactly("a", "b");
    }

    @Test
    void anUndoDropsTheEditOfAReplacedObject() {
        database.transaction(() -> {
            Guest guest = guest();
            Home home = guest.home;
            refreshAfter("home_floor = 2");
            home.floor = 5;
            guest.undo();
            guest.save();
        });

        assertThat(guest().home.floor).isEqualTo(2);
    }
}
