package dev.modelorm.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import org.junit.jupiter.api.Test;

class PlacementTest {

    @Table(name = "old_orders", database = "archive", readOnly = true)
    static class ArchivedOrder extends Model {}

    @Table(name = "old_refunds")
    static class ArchivedRefund extends ArchivedOrder {}

    @Table(readOnly = false)
    static class WritableOrder extends ArchivedOrder {}

    @Table(database = "default")
    static class CurrentOrder extends ArchivedOrder {}

    @Table(name = "")
    static class ReturnedOrder extends ArchivedOrder {}

    @Test
    void attributesThatAreLeftOutAreInherited() {
        assertThat(Placement.of(ArchivedRefund.class))
                .isEqualTo(new Placement("archive", SqlName.asWritten("old_refunds"), true));
    }

    @Test
    void statingReadOnlyFalseMakesASubclassWritable() {
        assertThat(Placement.of(WritableOrder.class).readOnly()).isFalse();
    }

    @Test
    void statingTheDefaultDatabaseOverridesAnInheritedOne() {
        assertThat(Placement.of(CurrentOrder.class).database()).isEqualTo("default");
    }

    @Test
    void statingAnEmptyNameNamesTheTableAfterTheSubclass() {
        assertThat(Placement.of(ReturnedOrder.class).table()).isEqualTo(SqlName.derived("ReturnedOrder"));
    }
}
