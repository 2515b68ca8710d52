package dev.modelorm.tables;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.event.TableCreated;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestClock;
import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tables.Library.Loan;
import dev.modelorm.tables.Library.Member;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.context.event.EventListener;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;

class SchemaTest extends EngineTest {

    @AutoConfigurationPackage
    static class App {
        final List<String> created = new ArrayList<>();

        @EventListener
        void on(TableCreated event) {
            created.add(event.table());
        }
    }

    private String own;
    private Schemas schemas;

    private void start(String mode) {
        own = own == null ? engine.newDatabase() : own;
        restart(List.of(App.class), "orm.databases.default.url=" + own, "orm.schema=" + mode);
        schemas = context.getBean(Schemas.class);
    }

    private Member member(String email) {
        return models.create(Member.class, Map.of("email", email));
    }

    @Test
    void createsWhatIsMissingAndLeavesTheRest() {
        start("create");
        assertThat(context.getBean(App.class).created).containsExactlyInAnyOrder("member", "loan");
        assertThat(member("a@x").toMap("credits").values()).containsExactly(3);
        assertThatThrownBy(() -> models.create(Loan.class, Map.of("member", 999)))
                .isInstanceOf(DataIntegrityViolationException.class)
                .hasMessageContaining("foreign key");
        assertThatThrownBy(() -> models.create(Member.class, Map.of("email", "b@x", "lastLoan", 999)))
                .hasMessageContaining("foreign key");

        start("create");
        assertThat(context.getBean(App.class).created).isEmpty();
        assertThat(schemas.validate()).isEmpty();
        assertThat(stored("select email from member")).containsExactly("a@x");
    }

    @Test
    void aUniqueIndexCountsLiveRowsOnly() {
        start("create");
        Member first = member("a@x");
        first.delete();
        member("a@x").delete();
        Member live = member("a@x");
        assertThatThrownBy(() -> member("a@x")).isInstanceOf(DuplicateKeyException.class);
        assertThatThrownBy(first::undelete).isInstanceOf(DuplicateKeyException.class);

        Map<String, Object> loan = Map.of("title", "t", "member", live.id);
        models.create(Loan.class, loan).delete();
        models.create(Loan.class, loan);
        assertThatThrownBy(() -> models.create(Loan.class, loan)).isInstanceOf(DuplicateKeyException.class);
    }

    @Test
    void printedDdlMakesTablesThatValidate() {
        start("none");
        schemas.ddl("default", engine.type()).forEach(database::execute);
        start("validate");
        assertThat(member("a@x").joinedAt).isNotNull();
    }

    @Test
    void validationReportsEveryMismatchAtOnce() {
        start("none");
        database.execute(
                engine.spell(
                        "create table member(id {id}, email int, nmae text, joined_at {time}, credits int, last_loan_id bigint, deleted_at {time}, extra int not null)"));
        assertThatThrownBy(() -> start("validate"))
                .rootCause()
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContainingAll(
                        "Loan has no table",
                        "Member.name maps to",
                        "Member.email is a String",
                        "is NOT NULL with no default");
    }

    @Test
    void cleansOldRowsInBatches() {
        start("create");
        Instant now = TestClock.START;
        Member member = member("keeps@x");
        for (long due : List.of(
                now.getEpochSecond() - 9000,
                now.toEpochMilli() - 9_000_000,
                now.getEpochSecond() - 9001,
                now.getEpochSecond() - 60,
                now.toEpochMilli() - 60_000)) {
            models.create(Loan.class, Map.of("member", member.id, "dueAt", due));
        }
        models.create(Loan.class, Map.of("member", member.id, "dueAt", 0));
        CleanUp overdue = CleanUp.of(Loan.class, "dueAt", Duration.ofHours(1)).batchSize(2);
        assertThat(schemas.clean(overdue.dryRun())).isEqualTo(3);
        assertThat(statements(() -> assertThat(schemas.clean(overdue)).isEqualTo(3)))
                .filteredOn(sql -> sql.startsWith("delete"))
                .hasSize(2);
        assertThat(schemas.clean(CleanUp.ofTable("default", "loan", "due_at", Duration.ofSeconds(30))))
                .isEqualTo(2);

        member("old@x").delete();
        clock.advance(Duration.ofDays(2));
        member("recent@x").delete();
        assertThat(schemas.clean(CleanUp.ofDeleted(Member.class, Duration.ofDays(1))))
                .isOne();
        assertThat(stored("select email from member order by id")).containsExactly("keeps@x", "recent@x");
        assertThatThrownBy(() -> schemas.clean(CleanUp.of(Loan.class, "id", Duration.ZERO)))
                .hasMessageContaining("neither a time");
    }
}
