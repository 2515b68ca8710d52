package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Key;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.model.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReferencesTest extends EngineTest {

    static class Worker extends Model {
        Long id;
        String name;
        final Ref<Worker> boss = Ref.empty();

        @HasMany(cascadeDelete = true)
        List<Worker> staff;
    }

    static class Country extends Model {
        Long id;
        String code;

        @HasMany
        List<Ticket> tickets = new ArrayList<>();
    }

    static class Seat extends Model {
        @Id
        int line;

        @Id
        int place;

        @HasMany
        List<Ticket> tickets = new ArrayList<>();
    }

    @Table(database = "other")
    static class Buyer extends Model {
        Long id;

        @HasMany
        List<Ticket> tickets = new ArrayList<>();
    }

    static class Ticket extends Model {
        Long id;

        @References("code")
        final Ref<Country> country = Ref.empty();

        final Ref<Seat> seat = Ref.empty();
        final Ref<Buyer> buyer = Ref.empty();

        @ManyToMany(table = "guest")
        List<Buyer> guests = new ArrayList<>();
    }

    private void ticketTables() {
        tables(
                "country(id {id}, code varchar(2) unique)",
                "seat(line int, place int, primary key (line, place))",
                "ticket(id {id}, country_code varchar(2), seat_line int, seat_place int, buyer_id int)",
                "guest(ticket_id bigint, buyer_id bigint)");
        otherTable("buyer(id {id})");
    }

    @Test
    void pointAtUniqueColumnsCompositeKeysAndOtherDatabases() {
        ticketTables();
        Ticket ticket = new Ticket();
        ticket.country.set(models.create(Country.class, Map.of("code", "PL")));
        ticket.seat.set(models.create(Seat.class, Map.of("line", 3, "place", 4)));
        ticket.buyer.set(new Buyer());
        ticket.guests.add(new Buyer());
        models.save(ticket);
        assertThat(stored("select country_code, seat_line, seat_place, buyer_id from ticket"))
                .containsExactly("PL 3 4 1");

        Ticket loaded = models.query(Ticket.class)
                .where("seat")
                .is(Key.of(3, 4))
                .has("country")
                .one()
                .orElseThrow();
        assertThat(List.of(loaded.country.key(), loaded.seat.key(), loaded.guests.get(0).id))
                .containsExactly("PL", Key.of(3, 4), 2L);
        assertThat(List.of(loaded.country.get().tickets, loaded.seat.get().tickets, loaded.buyer.get().tickets))
                .allSatisfy(tickets -> assertThat(tickets).hasSize(1));
        assertThatThrownBy(() -> models.query(Ticket.class).has("buyer").list())
                .hasMessageContaining("database 'other'");
    }

    @Test
    void matchKeysThatTheDatabaseHoldsEqual() {
        ticketTables();
        sql("insert into country (code) values ('PL'), ('DE')");
        sql("insert into ticket (country_code) values ('PL'), ('pl'), ('DE')");
        assertThat(models.query(Ticket.class).orderBy("id").list())
                .extracting(ticket -> ticket.country.get() != null)
                .containsExactly(true, engine.ignoresCase(), true);
        assertThat(models.query(Country.class).orderBy("id").list())
                .extracting(country -> country.tickets.size())
                .containsExactly(engine.ignoresCase() ? 2 : 1, 1);
    }

    @Test
    void saveCirclesAndLongChainsAndDeleteThemDeepestFirst() {
        tables("worker(id {id}, name varchar(9), boss_id bigint, foreign key (boss_id) references worker (id))");
        Worker one = new Worker();
        one.boss.set(new Worker());
        one.boss.get().boss.set(one);
        models.save(one);
        assertThat(models.get(Worker.class, one.id).boss.get().boss.key()).isEqualTo(one.id);
        assertThat(one.toMap().toString()).contains("boss=" + one.id);
        sql("update worker set boss_id = null");

        Worker last = one;
        for (int i = 0; i < 60; i++) {
            Worker next = new Worker();
            next.boss.set(last);
            last = next;
        }
        one.reload();
        models.save(last);
        assertThat(models.query(Worker.class).everyRow().forceDelete()).isEqualTo(62);
        assertThat(stored("select id from worker")).isEmpty();
    }
}
