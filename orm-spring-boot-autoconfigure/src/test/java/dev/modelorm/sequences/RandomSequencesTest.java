package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.PlatformTransactionManager;

/** {@code -Dsequences=N} sets how many run on H2, of which the other engines run a twentieth, and {@code -Dseed} the first. */
class RandomSequencesTest extends EngineTest {

    private JdbcTemplate otherConnection;

    @Test
    void rowsAndFindsFollowTheManual() {
        letLocksPassTheSnapshot();
        tables(Club.TABLES);
        SingleConnectionDataSource other = new SingleConnectionDataSource(url, true);
        afterwards(other::destroy);
        otherConnection = new JdbcTemplate(other);
        long first = Long.getLong("seed", 0);
        int count = Integer.getInteger("sequences", 600) / (engine == TestEngine.H2 ? 1 : 20);

        List<String> failures = new ArrayList<>();
        for (long seed = first; seed < first + count && failures.size() < 5; seed++) {
            List<Step> steps = Step.sequence(seed);
            if (fails(steps)) {
                Program program = program();
                Throwable failure = catchThrowable(() -> program.run(Step.shrink(steps, this::fails)));
                failures.add("Seed " + seed + " fails after:\n" + String.join("\n", program.log) + "\n" + failure);
            }
        }

        assertThat(failures).isEmpty();
    }

    private boolean fails(List<Step> steps) {
        return catchThrowable(() -> program().run(steps)) != null;
    }

    private Program program() {
        return new Program(
                models, context.getBean(PlatformTransactionManager.class), otherConnection, engine.locksRows());
    }
}
