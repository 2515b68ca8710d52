package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Query;
import org.junit.jupiter.api.Test;

class ShadowedTablesTest extends Shelves {

    @Table(name = "box")
    static class Load extends Model {
        Long id;
        int weight;
    }

    @Test
    void anOuterTableThatTheSubqueryHidesNeedsAnAlias() {
        Query<Load> loads = models.query(Load.class);
        Query<Box> heavier = boxes.where("weight").comparedWith(">", "load.weight");

        assertThatThrownBy(() -> loads.where(Condition.exists(heavier)).count())
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("as(...)");
        assertThat(loads.as("load").where(Condition.exists(heavier)).count()).isEqualTo(3);
    }
}
