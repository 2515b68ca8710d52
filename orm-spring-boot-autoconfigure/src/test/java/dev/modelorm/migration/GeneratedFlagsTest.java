package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.generator.Generated;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratedFlagsTest extends DiffTest {

    @Test
    void aTinyintOfOneDigitThatHoldsAStatusBecomesANumber(@TempDir Path folder) throws IOException {
        assumeTrue(engine.isMysqlFamily());
        given(
                "create table claim(id {id}, status tinyint(1), paid tinyint(1))",
                "insert into claim(status, paid) values (3, 1)");
        restart(List.of());

        Generated generated = Generated.checked(context, folder, false);

        assertThat(generated.source("Claim")).contains("Integer status", "Boolean paid");
        models.copyOf(models.get(generated.classes().get("Claim"), 1)).save();
        assertThat(stored("select status + 0 from claim")).containsExactly("3", "3");
    }
}
