package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Values;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.Where;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** In declared SQL, an argument beside a column of a value collection takes that column's form. */
class ValueTableArgumentsTest extends EngineTest {
    enum Grade {
        EASY,
        HARD
    }

    static class Trail extends Model {
        Long id;

        @Values
        @Ordinal
        Set<Grade> grades = new HashSet<>();
    }

    interface Trails extends ModelRepository<Trail, Long> {
        @Where("id in (select g.trail_id from trail_grades g where g.grades = :grade)")
        List<Trail> graded(Grade grade);
    }

    @Test
    void anOrdinalIsComparedByPosition() {
        tables("trail(id {id})", "trail_grades(trail_id bigint, grades int)");
        models.create(Trail.class, Map.of("grades", List.of("EASY")));
        Trail hard = models.create(Trail.class, Map.of("grades", List.of("HARD")));
        Trails trails = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Trails.class);

        assertThat(trails.graded(Grade.HARD)).extracting(trail -> trail.id).containsExactly(hard.id);
    }
}
