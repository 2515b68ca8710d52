package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A collection that one parent gave to another before it was saved with a new one. */
class HandedOverCollectionsTest extends EngineTest {
    static class Crate extends Model {
        Long id;

        @HasMany(deleteOrphans = true)
        List<Bottle> bottles = new ArrayList<>();

        @HasMany(deleteOrphans = true)
        List<Cork> corks = new ArrayList<>();

        @HasMany
        List<Straw> straws = new ArrayList<>();

        @ManyToMany
        List<Sticker> stickers = new ArrayList<>();
    }

    static class Bottle extends Model {
        Long id;
        final Ref<Crate> crate = Ref.empty();
    }

    static class Cork extends Model {
        Long id;
        final Ref<Crate> crate = Ref.empty();

        @SoftDelete
        boolean deleted;
    }

    static class Straw extends Model {
        Long id;
        final Ref<Crate> crate = Ref.empty();
    }

    static class Sticker extends Model {
        Long id;
    }

    @BeforeEach
    void fillTheFirstCrate() {
        tables(
                "crate(id {id})",
                "bottle(id {id}, crate_id bigint)",
                "cork(id {id}, crate_id bigint, deleted boolean)",
                "straw(id {id}, crate_id bigint)",
                "sticker(id {id})",
                "crate_sticker(crate_id bigint, sticker_id bigint)");
        sql("insert into crate values (11), (12)");
        sql("insert into bottle values (1, 11), (2, 11)");
        sql("insert into cork values (1, 11, false)");
        sql("insert into straw(crate_id) values (11)");
        sql("insert into sticker values (1)");
        sql("insert into crate_sticker values (11, 1)");
    }

    private Crate crate(long id) {
        return models.get(Crate.class, id);
    }

    private List<String> cratesOf(String table) {
        return stored("select crate_id from " + table);
    }

    private static void handOverBottles(Crate from, Crate to) {
        to.bottles = from.bottles;
        from.bottles = new ArrayList<>();
        from.save();
    }

    @Test
    void aParentOfTheSameScopeGetsTheChildren() {
        models.inScope(() -> {
            Crate to = crate(12);
            handOverBottles(crate(11), to);
            assertThat(cratesOf("bottle")).containsExactly("12", "12");
            to.save();
        });

        assertThat(cratesOf("bottle")).containsExactly("12", "12");
    }

    @Test
    void twoParentsCanSwapCollectionsThatWereRead() {
        sql("update bottle set crate_id = 12 where id = 2");
        models.inScope(() -> {
            Crate one = crate(11);
            Crate other = crate(12);
            List<Bottle> first = one.bottles;
            assertThat(first).hasSize(1);
            one.bottles = other.bottles;
            other.bottles = first;
            one.save();
            other.save();
        });

        assertThat(stored("select id, crate_id from bottle order by id")).containsExactly("1 12", "2 11");
    }

    @Test
    void aRetryRepeatsTheHandOver() {
        assumeTrue(engine.locksRows());
        models.inScope(() -> {
            Crate from = crate(11);
            Crate to = crate(12);
            AtomicInteger attempts = new AtomicInteger();
            database.transaction(TransactionOptions.defaults().retries(2), () -> {
                handOverBottles(from, to);
                to.save();
                if (attempts.incrementAndGet() < 3) {
                    throw Deadlocks.reported();
                }
            });
        });

        assertThat(cratesOf("bottle")).containsExactly("12", "12");
    }

    @Test
    void aParentThatTheFirstSaveCouldNotSeeRefusesTheDeletedChildren() {
        for (Crate to : List.of(crate(12), new Crate())) {
            Crate from = crate(11);

            assertThatThrownBy(() -> database.transaction(() -> {
                        handOverBottles(from, to);
                        models.save(to);
                    }))
                    .hasMessageContaining("Bottle")
                    .hasMessageContaining("deleted");

            assertThat(cratesOf("bottle")).containsExactly("11", "11");
        }
    }

    @Test
    void anotherInstanceOfASoftlyDeletedOrphanIsRefused() {
        Crate from = crate(11);
        Crate to = crate(12);
        assertThat(from.corks).hasSize(1);
        to.corks = from.corks;
        from.corks = new ArrayList<>();
        from.save();

        assertThatThrownBy(to::save).hasMessageContaining("Cannot add a deleted Cork");
    }

    @Test
    void detachedChildrenAndLinksReachAStoredParentAndANewOne() {
        Crate from = crate(11);
        for (Crate to : List.of(crate(12), new Crate())) {
            to.straws = from.straws;
            to.stickers = from.stickers;
            from.straws = new ArrayList<>();
            from.stickers = new ArrayList<>();
            from.save();
            models.save(to);

            assertThat(cratesOf("straw")).containsExactly(to.id.toString());
            assertThat(cratesOf("crate_sticker")).containsExactly(to.id.toString());
            from = crate(to.id);
        }
    }

    @Test
    void whatIsAddedAfterTheHandOverIsSaved() {
        Crate from = crate(11);
        Crate to = crate(12);
        to.straws = from.straws;
        from.straws = new ArrayList<>();
        to.straws.add(new Straw());
        to.save();

        assertThat(cratesOf("straw")).containsExactly("12", "12");
    }

    @Test
    void aCollectionThatIsPutBackBringsItsChildrenBack() {
        Crate crate = crate(11);
        List<Straw> former = crate.straws;
        crate.straws = new ArrayList<>();
        crate.save();
        crate.straws = former;
        crate.save();

        assertThat(cratesOf("straw")).containsExactly("11");
    }

    @Test
    void anUnreadCollectionThatWasReplacedTwiceIsRefused() {
        Crate from = crate(11);
        Crate to = crate(12);
        to.straws = from.straws;
        for (int i = 0; i < 2; i++) {
            from.straws = new ArrayList<>(List.of(new Straw()));
            from.save();
        }

        assertThatThrownBy(to::save).hasMessageContaining("Crate.straws").hasMessageContaining("replaced");
    }

    @Test
    void theUnreadCollectionOfADeletedParentIsRefused() {
        Crate from = crate(11);
        Crate to = crate(12);
        to.bottles = from.bottles;
        from.delete();

        assertThatThrownBy(to::save).hasMessageContaining("Crate.bottles").hasMessageContaining("deleted");
    }
}
