package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import java.math.BigDecimal;
import org.junit.jupiter.api.Test;

class SumsOfDecimalsTest extends Shelves {

    @Test
    void aGroupIsFoundByItsExactSum() {
        Query<Box> groups = boxes.groupBy("shelf");

        assertThat(groups.having("sum(price)").is(new BigDecimal("0.30")).pluck("shelf"))
                .containsExactly(4);
        assertThat(groups.having("sum(price)")
                        .greaterThan(new BigDecimal("0.30"))
                        .pluck("shelf"))
                .containsExactly(2);
    }
}
