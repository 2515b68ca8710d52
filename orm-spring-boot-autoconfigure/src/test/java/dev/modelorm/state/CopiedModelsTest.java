package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a clone and a {@code copyOf} take over from their original. */
class CopiedModelsTest extends EngineTest {
    static class Keycard extends Model implements Cloneable {
        Long id;
        String pin;
        final Ref<Holder> holder = Ref.empty();

        @Values
        Set<String> doors = new HashSet<>();

        @Override
        protected Object onColumnChange(String property, Object value) {
            return property.equals("pin") ? "#" + value : value;
        }

        Keycard cloneWithoutKey() throws CloneNotSupportedException {
            Keycard clone = (Keycard) clone();
            clone.id = null;
            return clone;
        }
    }

    static class Holder extends Model {
        Long id;
    }

    private Keycard original;

    @BeforeEach
    void storeOneCard() {
        tables(
                "keycard(id {id}, pin varchar(9), holder_id bigint)",
                "keycard_doors(keycard_id bigint, doors varchar(9))",
                "holder(id {id})");
        sql("insert into keycard(pin) values ('#1')");
        sql("insert into keycard_doors values (1, 'front')");
        original = models.get(Keycard.class, 1);
    }

    private String pinOfCopy() {
        return stored("select pin from keycard where id = 2").get(0);
    }

    @Test
    void aCloneHasValuesOfItsOwn() throws CloneNotSupportedException {
        Keycard clone = original.cloneWithoutKey();
        clone.save();
        clone.doors.add("back");

        assertThat(original.doors).containsExactly("front");
        assertThat(stored("select doors from keycard_doors where keycard_id = 2"))
                .containsExactly("front");
    }

    @Test
    void aClonesStoredValueIsNotHashedAgain() throws CloneNotSupportedException {
        original.cloneWithoutKey().save();

        assertThat(pinOfCopy()).isEqualTo("#1");
    }

    @Test
    void aClonesUnsavedValueIsNotHashedAgain() throws CloneNotSupportedException {
        original.set("pin", "2");

        original.cloneWithoutKey().save();

        assertThat(pinOfCopy()).isEqualTo("#2");
    }

    @Test
    void aCopysUnsavedValueIsNotHashedAgain() {
        original.set("pin", "2");

        models.copyOf(original).save();

        assertThat(pinOfCopy()).isEqualTo("#2");
    }

    @Test
    void aCopyPointsAtTheSameNewTarget() {
        original.holder.set(new Holder());

        models.copyOf(original).save();
        original.save();

        assertThat(stored("select holder_id from keycard")).containsExactly("1", "1");
    }
}
