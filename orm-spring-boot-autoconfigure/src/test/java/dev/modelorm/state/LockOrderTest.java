package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Updates take their locks in key order, unless the caller's order can matter. */
class LockOrderTest extends EngineTest {

    static class Seat extends Model {
        Long id;
        String place;
        int price;
        int chosen;
    }

    private List<Seat> seatsFromTheBack() {
        return models.query(Seat.class).orderByDesc("id").list();
    }

    private void createSeats(int count) {
        tables("seat(id {id}, place varchar(9), price int, chosen int)");
        models.saveAll(IntStream.rangeClosed(1, count)
                .mapToObj(i -> new Seat().set("place", "p" + i))
                .toList());
    }

    @Test
    void savesOfTheSameRowsInOppositeOrdersDoNotDeadlock() {
        createSeats(300);
        sql("create unique index seat_place on seat (place)");
        for (int round = 0; round < 3; round++) {
            List<List<Seat>> lists =
                    List.of(models.query(Seat.class).orderBy("id").list(), seatsFromTheBack());
            lists.forEach(seats -> seats.forEach(seat -> seat.setExpression(
                    seat.id % 100 == 0 ? "chosen" : "price", seat.id % 100 == 0 ? "chosen + 1" : "price + 1")));
            inParallel(2, thread -> models.saveAll(lists.get(thread)));
        }

        assertThat(stored("select price + chosen from seat")).containsOnly("6");
    }

    @Test
    void rowsThatMakeRoomForEachOtherKeepTheirOrder() {
        createSeats(3);
        sql("create unique index seat_place on seat (place)");
        List<Seat> seats = seatsFromTheBack();
        seats.forEach(seat -> seat.place = "p" + (seat.id + 1));
        models.saveAll(seats);

        assertThat(stored("select place from seat order by id")).containsExactly("p2", "p3", "p4");
    }

    @Test
    void soDoRowsUnderPartialIndexesExpressionsAndExclusions() {
        assumeTrue(engine == TestEngine.POSTGRESQL);
        createSeats(2);
        for (String rule : List.of(
                "create unique index one_chosen on seat (price) where chosen = 1",
                "create unique index one_chosen on seat ((nullif(chosen, 0)))",
                "alter table seat add constraint one_chosen exclude (price with =) where (chosen = 1)")) {
            sql("update seat set chosen = id - 1");
            database.execute(rule);
            List<Seat> seats = seatsFromTheBack();
            seats.forEach(seat -> seat.chosen = 1 - seat.chosen);
            models.saveAll(seats);

            assertThat(stored("select chosen from seat order by id")).containsExactly("1", "0");
            sql(rule.startsWith("alter") ? "alter table seat drop constraint one_chosen" : "drop index one_chosen");
        }
    }
}
