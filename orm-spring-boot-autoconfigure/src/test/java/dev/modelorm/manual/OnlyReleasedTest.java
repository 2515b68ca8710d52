package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;

@OrmTest
@Import(OnlyReleased.class)
class OnlyReleasedTest {

    @Test
    void hidesAlbumsWithoutAYear(@Autowired ModelManager models) {
        models.create(Album.class, Map.of("title", "Draft"));

        assertThat(models.query(Album.class).count()).isZero();
        assertThat(models.query(Album.class).unscoped().count()).isOne();
    }
}
