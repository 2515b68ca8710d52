package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Model;
import dev.modelorm.model.Stamp;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** SQL expressions on a new model that turns out to have a row. */
class UpsertedExpressionsTest extends EngineTest {
    static class Visit extends Model {
        Long id;
        String path;

        @DatabaseDefault
        Integer hits;

        @Stamp
        Long seenAt;
    }

    @BeforeEach
    void storeOneVisit() {
        tables("visit(id {id}, path varchar(9) unique, hits int default 1, seen_at bigint)");
        sql("insert into visit(path, hits, seen_at) values ('home', 7, 100)");
    }

    private Visit visit(String path) {
        Visit visit = models.attach(new Visit());
        visit.path = path;
        return visit;
    }

    @Test
    void anExpressionWinsOverTheRowsValueOfAColumnWithADefault() {
        Visit visit = visit("home");
        visit.setExpression("hits", "hits + 1");

        models.upsert(visit, "path");

        assertThat(visit.hits).isEqualTo(8);
        assertThat(stored("select hits from visit")).containsExactly("8");
    }

    @Test
    void anExpressionWinsOverAStamp() {
        Visit visit = visit("home");
        visit.setExpression("seenAt", "seen_at + 5");

        models.upsert(visit, "path");

        assertThat(stored("select seen_at from visit")).containsExactly("105");
    }

    @Test
    void anExpressionIsAppliedOnceAfterARollback() {
        Visit visit = visit("home");
        visit.setExpression("hits", "hits + 1");

        rolledBack(() -> models.upsert(visit, "path"));
        models.upsert(visit, "path");

        assertThat(stored("select hits from visit")).containsExactly("8");
    }

    @Test
    void findOrCreateRefusesToMatchByAnExpression() {
        visit(null).save();
        Visit visit = visit(null);
        visit.setExpression("path", "lower(?)", "HOME");

        assertThatThrownBy(() -> models.findOrCreate(visit, "path"))
                .hasMessageContaining("Visit.path")
                .hasMessageContaining("expression");
    }
}
