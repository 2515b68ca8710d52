package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Edits that a comparison of fields cannot show: expressions, and nulls that were assigned. */
class PendingValuesTest extends EngineTest {
    static class Meter extends Model {
        Long id;
        String place = "cellar";
        int reading;
    }

    private Meter meter;

    @BeforeEach
    void storeOneMeter() {
        tables("meter(id {id}, place varchar(9) default 'attic', reading int)");
        sql("insert into meter(place, reading) values ('hall', 5)");
        meter = models.get(Meter.class, 1);
    }

    @Test
    void settingTheSameValueDropsAnExpression() {
        meter.setExpression("reading", "reading + 1");

        meter.set("reading", 5);

        assertThat(statements(meter::save)).isEmpty();
    }

    @Test
    void anUndoDropsAnExpression() {
        meter.setExpression("reading", "reading + 1");

        meter.undo();

        assertThat(statements(meter::save)).isEmpty();
    }

    @Test
    void anExpressionThatChangesNothingIsWrittenOnce() {
        meter.setExpression("reading", "reading + 0").save();

        assertThat(statements(meter::save)).isEmpty();
    }

    @Test
    void aNullForAColumnThatWasNotLoadedIsWritten() {
        Meter partial = models.query(Meter.class).only("reading").one().orElseThrow();

        partial.set("place", null);
        rolledBack(partial::save);
        partial.save();

        assertThat(stored("select place from meter")).containsExactly("null");
    }

    @Test
    void anUndoGivesANewModelItsInitialValues() {
        Meter unsaved = models.attach(new Meter());
        unsaved.place = "roof";

        unsaved.undo();

        assertThat(unsaved.place).isEqualTo("cellar");
    }

    @Test
    void anUndoLetsANewRowTakeTheColumnsDefault() {
        Row row = database.newRow("meter");
        row.set("place", null);
        row.set("reading", 1);

        row.undo("place");
        row.save();

        assertThat(stored("select place from meter where reading = 1")).containsExactly("attic");
    }
}
