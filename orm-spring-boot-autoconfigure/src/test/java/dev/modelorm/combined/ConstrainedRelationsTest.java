package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ModelValidationException;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Constraints on a relation, in a save that leaves the parent's own row alone. */
class ConstrainedRelationsTest extends EngineTest {
    static class Trip extends Model {
        Long id;

        @NotBlank
        String name;

        @NotEmpty
        @HasMany(deleteOrphans = true)
        List<Leg> legs = new ArrayList<>();

        @NotNull
        @HasOne
        final Ref<Permit> permit = Ref.empty();

        @Size(max = 1)
        @ManyToMany
        List<Guide> guides = new ArrayList<>();
    }

    static class Leg extends Model {
        Long id;
        final Ref<Trip> trip = Ref.empty();
    }

    static class Permit extends Model {
        Long id;
        final Ref<Trip> trip = Ref.empty();
    }

    static class Guide extends Model {
        Long id;
    }

    private Trip trip;

    @BeforeEach
    void storeATripWithoutAName() {
        tables(
                "trip(id {id}, name varchar(9))",
                "leg(id {id}, trip_id bigint)",
                "permit(id {id}, trip_id bigint)",
                "guide(id {id})",
                "guide_trip(trip_id bigint, guide_id bigint)");
        sql("insert into trip(id) values (1)");
        sql("insert into leg(trip_id) values (1), (1)");
        sql("insert into permit(trip_id) values (1)");
        trip = models.get(Trip.class, 1);
    }

    private void assertRefusedFor(String relation) {
        assertThatThrownBy(trip::save).isInstanceOf(ModelValidationException.class);
        assertThat(trip.validationErrors().asMap()).containsOnlyKeys(relation);
    }

    @Test
    void theLastChildCannotGo() {
        trip.legs.clear();

        assertRefusedFor("legs");
        assertThat(stored("select id from leg")).hasSize(2);
    }

    @Test
    void aRequiredHasOneCannotGo() {
        trip.permit.set(null);

        assertRefusedFor("permit");
        assertThat(stored("select trip_id from permit")).containsExactly("1");
    }

    @Test
    void tooManyLinksAreRefused() {
        trip.guides.addAll(List.of(new Guide(), new Guide()));

        assertRefusedFor("guides");
        assertThat(stored("select id from guide")).isEmpty();
    }

    @Test
    void aValidChangeIsSavedWhateverElseIsWrongWithTheParent() {
        trip.legs.clear();
        assertRefusedFor("legs");
        trip.legs.add(new Leg());

        trip.save();

        assertThat(stored("select id from leg")).hasSize(1);
        assertThat(trip.validationErrors().isEmpty()).isTrue();
    }

    @Test
    void aNarrowedCollectionMayBecomeEmpty() {
        Trip narrowed = models.query(Trip.class)
                .with("legs", legs -> legs.limit(1))
                .one()
                .orElseThrow();
        narrowed.legs.clear();

        narrowed.save();

        assertThat(stored("select id from leg")).hasSize(1);
    }
}
