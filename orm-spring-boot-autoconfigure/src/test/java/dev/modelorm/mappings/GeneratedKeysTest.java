package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.ModelManager;
import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.Id;
import dev.modelorm.model.KeyGenerator;
import dev.modelorm.model.Model;
import dev.modelorm.model.Sequence;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.TimeOrderedUuid;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tenant.Tenant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneratedKeysTest extends MappingTest {

    static class Ticket extends Model {
        @Sequence(name = "ticket_seq", blockSize = 50)
        Long id;

        String title;
    }

    static class Stub extends Model {
        @Sequence(name = "ticket_seq")
        int id;
    }

    private boolean hasSequences() {
        return engine != TestEngine.SQLITE && engine != TestEngine.MYSQL;
    }

    private void sequence(String options) {
        assumeTrue(hasSequences());
        afterwards(() -> TestEngine.run(url, "drop sequence if exists ticket_seq"));
        if (options != null) {
            sql("create sequence ticket_seq " + options);
            tables("ticket(id bigint primary key, title varchar(9))", "stub(id int primary key)");
        }
    }

    private static List<Ticket> tickets(int count) {
        return Stream.generate(Ticket::new).limit(count).toList();
    }

    @Test
    void oneRoundTripServesABlock() {
        sequence(null);
        createTablesOf(List.of(Ticket.class));
        List<Ticket> tickets = tickets(51);

        assertThat(statements(() -> tickets.forEach(models::save)))
                .filteredOn(sql -> sql.startsWith("select next"))
                .hasSize(2);
        assertThat(tickets)
                .extracting(ticket -> ticket.id)
                .isEqualTo(LongStream.rangeClosed(1, 51).boxed().toList());
    }

    @Test
    void saveAllDrawsOnceAndBatches() {
        sequence("start with 7");
        List<Stub> stubs = Stream.generate(Stub::new).limit(100).toList();
        models.save(new Stub());

        assertThat(statements(() -> models.saveAll(stubs))).hasSize(2);
        assertThat(stubs)
                .extracting(stub -> stub.id)
                .isEqualTo(IntStream.rangeClosed(8, 107).boxed().toList());
    }

    @Test
    void threadsOfTwoApplicationsNeverShareAKey() {
        sequence("start with 1000 increment by 50");
        ModelManager first = models;
        restart(List.of());

        inParallel(
                4,
                thread -> IntStream.range(0, 8)
                        .forEach(round -> (thread % 2 == 0 ? first : models).saveAll(tickets(1 + round * 5))));

        assertThat(stored("select count(distinct id), min(id) from ticket")).containsExactly("592 1000");
    }

    @Test
    void aRollbackTakesTheKeyBackAndAGivenOneIsKept() {
        sequence("increment by 50");
        Ticket ticket = new Ticket();

        rolledBack(() -> models.save(ticket));
        assertThat(ticket.id).isNull();
        ticket.id = 900L;
        models.save(ticket);
        assertThat(stored("select id from ticket")).containsExactly("900");
    }

    @Test
    void blocksThatWouldOverlapAreRefused() {
        sequence("increment by 10");

        assertThatThrownBy(() -> models.save(new Ticket())).hasMessageContainingAll("blocks of 50", "rises by 10");
        assertThat(context.getBean(Schemas.class).validate()).anyMatch(line -> line.contains("rises by 10"));
    }

    @Test
    void anEngineWithNoSequencesRefusesAtStartUp() {
        assumeTrue(!hasSequences());
        restart(List.of());

        assertThatThrownBy(() -> context.getBean(Orm.class).check(Ticket.class))
                .hasMessageContainingAll("Ticket.id", "no sequences");
    }

    static class Codes implements KeyGenerator<String> {
        final AtomicInteger drawn = new AtomicInteger();

        @Override
        public String next() {
            return "V-" + drawn.incrementAndGet();
        }
    }

    static class Voucher extends Model {
        @Id
        @GeneratedBy(Codes.class)
        String code;
    }

    static class Visit extends Model {
        @GeneratedBy(TimeOrderedUuid.class)
        UUID id;

        @TenantColumn
        String site;

        int number;
    }

    @Test
    void aGeneratorBeanGivesKeys() {
        createTablesOf(List.of(Voucher.class), Codes.class);
        context.getBean(Codes.class).drawn.set(40);

        models.saveAll(List.of(new Voucher(), new Voucher()));

        assertThat(stored("select code from voucher order by code")).containsExactly("V-41", "V-42");
    }

    @Test
    void inputCannotChooseAGeneratedKey() {
        assertThatThrownBy(() -> new Voucher().fill(Map.of("code", "V-1"))).isInstanceOf(MassAssignmentException.class);
    }

    @Test
    void timeOrderedKeysSortAsTheyWereMade() {
        createTablesOf(List.of(Visit.class));
        long start = System.currentTimeMillis();

        models.asTenant(Tenant.of("site", "north"), () -> {
            models.saveAll(IntStream.range(0, 300)
                    .mapToObj(i -> new Visit().set("number", i))
                    .toList());

            List<Visit> visits = models.query(Visit.class).orderBy("id").list();
            assertThat(visits).extracting(visit -> visit.number).hasSize(300).isSorted();
            assertThat(visits).allMatch(visit -> visit.id.version() == 7 && visit.id.variant() == 2);
            assertThat(visits.get(0).id.getMostSignificantBits() >>> 16).isBetween(start, System.currentTimeMillis());
        });
    }

    static class NoKey extends Model {
        Long id;

        @Sequence(name = "numbers")
        Long number;
    }

    static class WrongType extends Model {
        @GeneratedBy(TimeOrderedUuid.class)
        Long id;
    }

    @Test
    void aGeneratorThatCouldNotWorkIsRefused() {
        assertRefused(NoKey.class, "for a key");
        assertRefused(WrongType.class, "gives a UUID");
    }
}
