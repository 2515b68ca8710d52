package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.event.ModelDeleted;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotNull;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.event.EventListener;
import org.springframework.util.Assert;

class OrphansTest extends MappingTest {

    static class Basket extends Model {
        Long id;

        @HasMany(deleteOrphans = true, orderBy = "slot")
        List<Line> lines = new ArrayList<>();

        @HasMany(deleteOrphans = true)
        List<Remark> remarks = new ArrayList<>();

        @HasOne(deleteOrphans = true)
        final Ref<Coupon> coupon = Ref.empty();
    }

    @Index(
            properties = {"basket", "slot"},
            unique = true)
    static class Line extends Model {
        Long id;
        int slot;

        @NotNull
        final Ref<Basket> basket = Ref.empty();

        @HasMany(deleteOrphans = true)
        List<Extra> extras = new ArrayList<>();

        transient boolean vetoes;

        @Override
        protected void onDelete() {
            Assert.state(!vetoes, "vetoed");
        }
    }

    static class Extra extends Model {
        Long id;
        final Ref<Line> line = Ref.empty();
    }

    static class Remark extends Model {
        Long id;
        final Ref<Basket> basket = Ref.empty();

        @SoftDelete
        boolean deleted;
    }

    static class Coupon extends Model {
        Long id;
        final Ref<Basket> basket = Ref.empty();
    }

    static class Deletions {
        final List<String> heard = new ArrayList<>();

        @EventListener
        void on(ModelDeleted<?> event) {
            heard.add(event.model().getClass().getSimpleName() + " "
                    + event.model().primaryKey());
        }
    }

    private Basket first;
    private Basket second;

    private static Line line(int slot) {
        Line line = new Line();
        line.slot = slot;
        return line;
    }

    @BeforeEach
    void fillTheFirstBasket() {
        createTablesOf(List.of(Basket.class, Line.class), Deletions.class);
        Basket basket = new Basket();
        basket.lines.addAll(List.of(line(1), line(2)));
        basket.lines.get(0).extras.add(new Extra());
        basket.remarks.add(new Remark());
        basket.coupon.set(new Coupon());
        models.saveAll(List.of(basket, new Basket()));
        first = models.get(Basket.class, 1);
        second = models.get(Basket.class, 2);
    }

    private List<String> lines() {
        return stored("select id, basket_id, slot from line order by id");
    }

    @Test
    void anOrphanGoesWithItsOwnChildrenBeforeItsSuccessorComes() {
        first.lines.set(0, line(1));
        first.coupon.set(new Coupon());

        first.save();

        assertThat(lines()).containsExactly("2 1 2", "3 1 1");
        assertThat(stored("select id from coupon")).containsExactly("2");
        assertThat(context.getBean(Deletions.class).heard).containsExactlyInAnyOrder("Extra 1", "Line 1", "Coupon 1");
    }

    @Test
    void aSoftOrphanKeepsItsParentAndCanComeBack() {
        Remark remark = first.remarks.remove(0);

        first.save();
        assertThat(models.query(Remark.class).count()).isZero();
        remark.undelete();

        assertThat(models.get(Basket.class, 1).remarks).hasSize(1);
    }

    @Test
    void aChildWhoseReferenceWasClearedTooIsAnOrphan() {
        Line line = first.lines.remove(1);
        line.basket.set(null);

        models.saveAll(List.of(first, line));

        assertThat(lines()).containsExactly("1 1 1");
    }

    @Test
    void aReplacedCollectionOrphansWhatItLeavesOut() {
        first.lines = new ArrayList<>(List.of(models.get(Line.class, 2)));

        first.save();

        assertThat(lines()).containsExactly("2 1 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"together", "old parent first", "new parent first"})
    void aChildThatMovedIsNoOrphan(String order) {
        second.lines.add(first.lines.remove(0));
        second.remarks.add(first.remarks.remove(0));
        second.coupon.set(first.coupon.get());
        first.coupon.set(null);

        if (order.equals("together")) {
            models.saveAll(List.of(first, second));
        } else {
            (order.startsWith("old") ? List.of(first, second) : List.of(second, first)).forEach(Model::save);
        }

        assertThat(lines()).containsExactly("1 2 1", "2 1 2");
        assertThat(stored("select basket_id from remark union all select basket_id from coupon"))
                .containsExactly("2", "2");
        assertThat(context.getBean(Deletions.class).heard).isEmpty();
    }

    @Test
    void aChildThatAnotherProcessMovedIsNoOrphan() {
        first.lines.remove(0);
        sql("update line set basket_id = 2 where id = 1");

        first.save();

        assertThat(lines()).containsExactly("1 2 1", "2 1 2");
    }

    @Test
    void aMoveThatWasSavedLongAgoDoesNotKeepALaterOrphan() {
        Line line = first.lines.remove(0);
        Coupon coupon = first.coupon.get();
        second.lines.add(line);
        second.coupon.set(coupon);
        second.save();
        Basket third = new Basket();
        third.lines.add(line);
        third.coupon.set(coupon);
        models.save(third);

        third.lines.clear();
        third.coupon.set(null);
        third.save();

        assertThat(lines()).containsExactly("2 1 2");
        assertThat(stored("select id from coupon")).isEmpty();
    }

    @Test
    void aGrandchildThatMovedDoesNotGoWithTheOrphan() {
        Line gone = first.lines.remove(0);
        first.lines.get(0).extras.add(gone.extras.get(0));

        first.save();

        assertThat(stored("select line_id from extra")).containsExactly("2");
    }

    @Test
    void anOrphanThatWasDeletedCannotBeAddedUnnoticed() {
        Basket third = new Basket();
        third.remarks.add(first.remarks.remove(0));
        first.save();

        assertThatThrownBy(() -> models.save(third)).hasMessageContaining("Undelete it first");
    }

    @Test
    void aVetoOrARollbackKeepsTheOrphanAndARepeatDeletesIt() {
        Line line = first.lines.remove(1);
        line.vetoes = true;
        first.remarks.clear();

        assertThatThrownBy(first::save).hasMessage("vetoed");
        line.vetoes = false;
        rolledBack(first::save);
        assertThat(List.of(lines().size(), (int) models.query(Remark.class).count()))
                .containsExactly(2, 1);

        first.save();
        assertThat(List.of(lines().size(), (int) models.query(Remark.class).count()))
                .containsExactly(1, 0);
    }

    @Test
    void undoingOrValidatingDeletesNothing() {
        first.lines.clear();

        assertThat(first.validate().isEmpty()).isTrue();
        first.undo("lines");

        assertThat(writes(first::save)).isEmpty();
        assertThat(lines()).hasSize(2);
    }

    @Test
    void childrenGoWithTheirParent() {
        first.delete();

        assertThat(stored("select id from line union all select id from extra union all select id from remark"))
                .isEmpty();
    }
}
