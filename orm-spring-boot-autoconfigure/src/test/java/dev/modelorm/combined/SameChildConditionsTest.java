package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import dev.modelorm.repository.ModelRepository;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** As with a join, the conditions that a derived query puts on one collection are about the same child. */
class SameChildConditionsTest extends EngineTest {
    record Venue(String city, String zip) {}

    static class Club extends Model {
        Long id;
        String name;

        @HasMany
        List<Seat> seats = new ArrayList<>();

        @Values
        List<Venue> venues = new ArrayList<>();
    }

    static class Seat extends Model {
        Long id;
        String person;
        String duty;
        Integer fee;
        final Ref<Club> club = Ref.empty();

        @Values
        List<Venue> homes = new ArrayList<>();
    }

    interface Clubs extends ModelRepository<Club, Long> {
        long countBySeatsPersonAndNameAndSeatsDuty(String person, String name, String duty);

        long countBySeatsFeeGreaterThanAndSeatsFeeLessThan(int low, int high);

        long countByVenuesCityAndVenuesZip(String city, String zip);

        long countBySeatsPersonAndSeatsHomesCityAndSeatsHomesZip(String person, String city, String zip);

        long countBySeatsPersonAndSeatsPerson(String one, String other);

        long countBySeatsDutyIsNull();

        long countBySeatsDutyIsNullAndSeatsFeeIsNull();
    }

    interface Seats extends ModelRepository<Seat, Long> {
        long countByClubSeatsPersonAndClubSeatsDuty(String person, String duty);
    }

    private Clubs clubs;

    @BeforeEach
    void foundAClub() {
        tables(
                "club(id {id}, name varchar(9))",
                "club_venues(club_id bigint, venues_order int, city varchar(9), zip varchar(9))",
                "seat(id {id}, person varchar(9), duty varchar(9), fee int, club_id bigint)",
                "seat_homes(seat_id bigint, homes_order int, city varchar(9), zip varchar(9))");
        List<Venue> venues = List.of(new Venue("Oslo", "1"), new Venue("Rome", "2"));
        models.create(
                Club.class,
                Map.of(
                        "name",
                        "chess",
                        "venues",
                        venues,
                        "seats",
                        List.of(
                                Map.of("person", "Ann", "duty", "chair", "fee", 1, "homes", venues),
                                Map.of("person", "Bob", "duty", "guest", "fee", 9))));
        clubs = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Clubs.class);
    }

    @Test
    void oneChildMustMeetThemAll() {
        assertThat(clubs.countBySeatsPersonAndNameAndSeatsDuty("Bob", "chess", "chair"))
                .isZero();
        assertThat(clubs.countBySeatsPersonAndNameAndSeatsDuty("Ann", "chess", "chair"))
                .isOne();
        assertThat(clubs.countBySeatsFeeGreaterThanAndSeatsFeeLessThan(3, 5)).isZero();
        assertThat(clubs.countBySeatsFeeGreaterThanAndSeatsFeeLessThan(3, 10)).isOne();
    }

    @Test
    void oneValueMustMeetThemAll() {
        assertThat(clubs.countByVenuesCityAndVenuesZip("Oslo", "2")).isZero();
        assertThat(clubs.countByVenuesCityAndVenuesZip("Oslo", "1")).isOne();
    }

    @Test
    void thatHoldsAtEveryLevelOfAPath() {
        assertThat(clubs.countBySeatsPersonAndSeatsHomesCityAndSeatsHomesZip("Ann", "Oslo", "1"))
                .isOne();
        assertThat(clubs.countBySeatsPersonAndSeatsHomesCityAndSeatsHomesZip("Ann", "Oslo", "2"))
                .isZero();
        assertThat(clubs.countBySeatsPersonAndSeatsHomesCityAndSeatsHomesZip("Bob", "Oslo", "1"))
                .isZero();
        Seats seats = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Seats.class);
        assertThat(seats.countByClubSeatsPersonAndClubSeatsDuty("Bob", "chair")).isZero();
        assertThat(seats.countByClubSeatsPersonAndClubSeatsDuty("Bob", "guest")).isEqualTo(2);
    }

    @Test
    void twoValuesForOnePropertyAskForTwoChildren() {
        assertThat(clubs.countBySeatsPersonAndSeatsPerson("Ann", "Bob")).isOne();
    }

    @Test
    void severalTestsForNullTreatAChildlessRowAsOneDoes() {
        models.save(new Club());
        assertThat(clubs.countBySeatsDutyIsNullAndSeatsFeeIsNull()).isEqualTo(clubs.countBySeatsDutyIsNull());
    }
}
