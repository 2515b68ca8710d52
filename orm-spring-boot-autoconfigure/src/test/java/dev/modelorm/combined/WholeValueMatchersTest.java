package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import dev.modelorm.repository.ModelRepository;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.repository.query.QueryByExampleExecutor;

/** A matcher for a whole embedded value or a relation would reach none of its text. */
class WholeValueMatchersTest extends EngineTest {
    record Site(String city) {}

    static class Depot extends Model {
        Long id;

        @Embedded
        Site site;

        @Values
        List<Site> yards = new ArrayList<>();

        final Ref<Depot> parent = Ref.empty();
    }

    interface Depots extends ModelRepository<Depot, Long>, QueryByExampleExecutor<Depot> {}

    @Test
    void itIsRefused() {
        Depots depots = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Depots.class);
        for (String path : List.of("site", "yards", "parent")) {
            ExampleMatcher matcher = ExampleMatcher.matching().withIgnoreCase(path);
            assertThatThrownBy(() -> depots.count(Example.of(new Depot(), matcher)))
                    .hasMessageContainingAll(path, "Name one of its properties");
        }
    }
}
