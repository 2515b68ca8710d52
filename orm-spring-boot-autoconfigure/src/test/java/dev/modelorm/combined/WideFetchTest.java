package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A fetch that is too large for one statement takes several. */
class WideFetchTest extends EngineTest {

    static class Horse extends Model {
        Long id;
        final Ref<Horse> sire = Ref.empty();
        final Ref<Horse> dam = Ref.empty();
    }

    record Week(Integer mon, Integer tue, Integer wed, Integer thu, Integer fri) {}

    record Month(
            @Embedded Week first,
            @Embedded Week second,
            @Embedded Week third,
            @Embedded Week fourth) {}

    static class Timesheet extends Model {
        Long id;
        final Ref<Timesheet> previous = Ref.empty();

        @Embedded
        Month april;

        @Embedded
        Month may;

        @Embedded
        Month june;

        @Embedded
        Month july;
    }

    private static final int DEPTH = 15;

    private static String path(String step) {
        return String.join(".", Collections.nCopies(DEPTH, step));
    }

    private <T extends Model> T lastOf(Query<T> query) {
        List<T> found = new ArrayList<>();
        assertThat(statements(() -> found.addAll(query.where("id").is(DEPTH + 1).list())))
                .hasSize(2);
        return found.get(0);
    }

    private <T extends Model> T oldest(T youngest, UnaryOperator<T> step) {
        List<T> line = new ArrayList<>();
        assertThat(statements(
                        () -> Stream.iterate(youngest, step).limit(DEPTH + 1).forEach(line::add)))
                .isEmpty();
        return line.get(DEPTH);
    }

    @Test
    void thirtyJoinsTakeTwoStatements() {
        tables("horse(id {id}, sire_id bigint, dam_id bigint)");
        for (int id = 1; id <= DEPTH + 1; id++) {
            sql("insert into horse values (?, ?, ?), (?, null, ?)", id, id - 1, id + 99, id + 100, id + 99);
        }

        Horse foal = lastOf(models.query(Horse.class).fetch(path("sire"), path("dam")));

        assertThat(oldest(foal, horse -> horse.sire.get()).id).isEqualTo(1);
        assertThat(oldest(foal, horse -> horse.dam.get()).id).isEqualTo(101);
    }

    @Test
    void thirteenHundredColumnsTakeTwoStatements() {
        String days = Stream.of("april", "may", "june", "july")
                .flatMap(
                        month -> Stream.of("first", "second", "third", "fourth").map(week -> month + "_" + week))
                .flatMap(week -> Stream.of("mon", "tue", "wed", "thu", "fri").map(day -> week + "_" + day + " int"))
                .collect(Collectors.joining(", "));
        tables("timesheet(id {id}, previous_id bigint, " + days + ")");
        for (int id = 1; id <= DEPTH + 1; id++) {
            sql("insert into timesheet(id, previous_id, july_fourth_fri) values (?, ?, ?)", id, id - 1, id + 7);
        }

        Timesheet latest = lastOf(models.query(Timesheet.class).fetch(path("previous")));

        assertThat(oldest(latest, sheet -> sheet.previous.get()).july.fourth().fri())
                .isEqualTo(8);
    }
}
