package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Id;
import dev.modelorm.model.Json;
import dev.modelorm.model.Key;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Values;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Value collections of each kind of element, on an owner with a composite key. */
class ValueKindsTest extends MappingTest {

    static class Slot {
        @Ordinal
        DayOfWeek weekday;

        Integer seats;

        @Column(precision = 6, scale = 2)
        BigDecimal fee;

        @Json
        List<String> notes = new ArrayList<>();

        static Slot on(DayOfWeek weekday, Integer seats) {
            Slot slot = new Slot();
            slot.weekday = weekday;
            slot.seats = seats;
            return slot;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Slot slot && weekday == slot.weekday && Objects.equals(fee, slot.fee);
        }

        @Override
        public int hashCode() {
            return Objects.hash(weekday, fee);
        }
    }

    record Origin(@Column(updatable = false) String source, String remark) {}

    static class Room extends Model {
        @Id
        String building;

        @Id
        int number;

        @Embedded
        Slot usual;

        @Embedded
        Origin origin;

        @Values
        List<Slot> slots = new ArrayList<>();

        @Values
        Set<Slot> spares = new HashSet<>();

        @Values
        Set<Instant> cleanings = new HashSet<>();

        @Values
        Map<UUID, Double> readings = new HashMap<>();

        @Values
        Set<Float> heights = new HashSet<>();

        @Values
        List<byte[]> scans = new ArrayList<>();

        @Values
        Set<String> signs = new HashSet<>();
    }

    private static final UUID SENSOR = new UUID(-1, 7);
    private static final Instant CLEANED = Instant.parse("2024-05-06T07:00:00.123456789Z");

    private Room room;

    @BeforeEach
    void createTwoRooms() {
        createTablesOf(List.of(Room.class));
        for (int number : List.of(1, 2)) {
            Room one = new Room();
            one.building = "north";
            one.number = number;
            one.usual = Slot.on(DayOfWeek.MONDAY, 1);
            one.origin = new Origin("plan", null);
            one.slots.addAll(List.of(Slot.on(DayOfWeek.MONDAY, null), Slot.on(DayOfWeek.FRIDAY, 4)));
            one.spares.add(Slot.on(DayOfWeek.SUNDAY, null));
            one.cleanings.add(CLEANED);
            one.readings.put(SENSOR, 0.1);
            one.heights.add(2.7f);
            one.scans.add(new byte[] {1, 2});
            one.signs.addAll(List.of("exit", "Exit"));
            models.save(one);
        }
        room = load(1);
    }

    private Room load(int number) {
        return models.get(Room.class, Key.of("north", number));
    }

    @Test
    void eachKindCanBeRemovedAgainFromItsOwnOwnerAlone() {
        Stream.of(room.slots, room.spares, room.cleanings, room.heights, room.scans)
                .forEach(Collection::clear);
        room.readings.clear();
        room.signs.remove("Exit");
        room.save();

        assertThat(Stream.of(load(1), load(2))
                        .map(one -> Stream.of(
                                        one.slots,
                                        one.spares,
                                        one.cleanings,
                                        one.readings.keySet(),
                                        one.heights,
                                        one.scans,
                                        one.signs)
                                .map(Collection::size)
                                .toList()))
                .containsExactly(List.of(0, 0, 0, 0, 0, 0, 1), List.of(2, 1, 1, 1, 1, 1, 2));
    }

    @Test
    void anEditInsideAValueIsAChange() {
        room.slots.get(0).notes.add("late");
        room.spares.iterator().next().seats = 9;
        room.scans.get(0)[0] = 5;
        room.usual.notes.add("early");

        assertThat(room.changedProperties()).containsExactlyInAnyOrder("slots", "spares", "scans", "usual.notes");
        room.save();
        Room stored = load(1);
        assertThat(List.of(stored.slots.get(0).notes, stored.usual.notes))
                .containsExactly(List.of("late"), List.of("early"));
        assertThat(stored.spares).singleElement().extracting("seats").isEqualTo(9);
        assertThat(stored.scans).containsExactly(new byte[] {5, 2});
    }

    @Test
    void aValueThatIsHeldAcrossASaveAndAQueryIsStillTheModels() {
        models.inScope(() -> {
            Room own = load(1);
            Slot inList = own.slots.get(1);
            Slot embedded = own.usual;
            inList.seats = 5;
            embedded.seats = 2;
            own.save();
            models.query(Room.class).with("slots").list();

            inList.seats = 6;
            embedded.seats = 3;
            own.save();
        });

        assertThat(List.of(load(1).slots.get(1).seats, load(1).usual.seats)).containsExactly(6, 3);
    }

    @Test
    void aValueThatASaveHasRoundedIsStillTheModels() {
        List<Slot> held =
                List.of(room.usual, room.slots.get(1), room.spares.iterator().next());
        held.forEach(slot -> slot.fee = new BigDecimal("9.555"));
        rolledBack(room::save);
        room.save();
        assertThat(List.of(room.slots.size(), room.spares.size())).containsExactly(2, 1);

        held.forEach(slot -> slot.seats = 7);
        room.save();

        Room stored = load(1);
        assertThat(List.of(
                        stored.usual,
                        stored.slots.get(1),
                        stored.spares.iterator().next()))
                .extracting(slot -> slot.seats + " " + slot.fee)
                .containsOnly("7 9.56");
    }

    @Test
    void aRoundedValueIsStillFoundInItsSet() {
        Slot slot = Slot.on(DayOfWeek.TUESDAY, 1);
        slot.fee = new BigDecimal("9.555");
        room.spares.add(slot);
        room.save();

        assertThat(room.spares.remove(slot)).isTrue();
    }

    @Test
    void aValueFromAnImmutableListIsStillTheModels() {
        Slot slot = Slot.on(DayOfWeek.TUESDAY, 1);
        room.slots = List.of(slot);
        room.save();

        slot.seats = 2;
        room.save();

        assertThat(load(1).slots).extracting("seats").containsExactly(2);
    }

    @Test
    void aValueThatIsHeldWhileOthersChangeItsNeighbourIsStillTheModels() {
        models.inScope(() -> {
            Room own = load(1);
            Slot inList = own.slots.get(1);
            Slot embedded = own.usual;
            sql("update room_slots set seats = 8 where slots_order = 0");
            sql("update room set origin_remark = 'moved'");
            models.query(Room.class).with("slots").list();
            assertThat(own.slots.get(0).seats).isEqualTo(8);

            inList.seats = 6;
            embedded.seats = 3;
            own.save();
        });

        assertThat(List.of(load(1).slots.get(1).seats, load(1).usual.seats)).containsExactly(6, 3);
    }

    @Test
    void aRetryRepeatsAnEditInsideAValueOnce() {
        assumeTrue(engine.locksRows());
        AtomicInteger attempts = new AtomicInteger();

        models.inScope(() -> {
            Room own = load(1);
            database.transaction(TransactionOptions.defaults().retries(1).backOff(Duration.ZERO), () -> {
                own.slots.get(1).seats++;
                own.usual.seats++;
                own.save();
                if (attempts.incrementAndGet() == 1) {
                    throw Deadlocks.reported();
                }
            });
        });

        assertThat(List.of(load(1).slots.get(1).seats, load(1).usual.seats)).containsExactly(5, 2);
    }

    @Test
    void aValueThatRoundsToAStoredOneIsNotStoredTwice() {
        room.cleanings.add(CLEANED);
        room.save();

        assertThat(load(1).cleanings).hasSize(1);
    }

    @Test
    void aPartThatIsNotUpdatableKeepsOnlyItself() {
        room.origin = new Origin("plan", "checked");
        room.save();
        room.origin = null;

        assertThatThrownBy(room::save).hasMessageContaining("origin.source");
        assertThat(load(1).origin).isEqualTo(new Origin("plan", "checked"));
    }
}
