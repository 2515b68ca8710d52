package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class InsertOnlyTest extends MappingTest {

    static class Deed extends Model {
        Long id;

        @Column(updatable = false)
        String serial;

        String holder;

        @Column(updatable = false)
        final Ref<Deed> origin = Ref.empty();
    }

    private Deed deed;

    @BeforeEach
    void createDeed() {
        tables("deed(id {id}, serial varchar(9), holder varchar(9) unique, origin_id bigint)");
        deed = models.create(Deed.class, Map.of("serial", "A", "holder", "ann"));
    }

    @Test
    void noKindOfWriteChangesIt() {
        Query<Deed> all = models.query(Deed.class).everyRow();

        List.<ThrowingCallable>of(
                        () -> models.get(Deed.class, 1)
                                .set("serial", "B")
                                .set("holder", "bob")
                                .save(),
                        () -> models.get(Deed.class, 1)
                                .setExpression("serial", "lower(serial)")
                                .save(),
                        () -> all.update(Map.of("serial", "B")),
                        () -> models.upsert(new Deed().set("holder", "ann").set("serial", "B"), "holder"))
                .forEach(write -> assertThatThrownBy(write)
                        .isInstanceOf(InvalidValueException.class)
                        .hasMessageContainingAll("Deed.serial", "updatable"));
        assertThat(stored("select serial, holder from deed")).containsExactly("A ann");
    }

    @Test
    void otherColumnsAreStillWritten() {
        deed.set("serial", "B").set("holder", "bob").update("holder");

        assertThat(models.upsert(new Deed().set("holder", "bob"), "holder").get("serial"))
                .isEqualTo("A");
        assertThat(stored("select serial, holder from deed")).containsExactly("A bob");
    }

    @Test
    void aNewRowMayStillReferToItself() {
        Deed first = new Deed();
        first.origin.set(first);

        models.save(first);

        assertThat(stored("select origin_id from deed where id = 2")).containsExactly("2");
    }

    static class FrozenVersion extends Model {
        Long id;

        @Version
        @Column(updatable = false)
        int version;
    }

    @Test
    void aFieldThatTheLibraryUpdatesIsRefused() {
        assertRefused(FrozenVersion.class, "Remove updatable = false");
    }
}
