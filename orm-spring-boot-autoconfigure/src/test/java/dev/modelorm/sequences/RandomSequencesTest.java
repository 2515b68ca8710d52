package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.transaction.PlatformTransactionManager;

/** {@code -Dsequences=N} sets how many run on H2, of which the other engines run a twentieth, and {@code -Dseed} the first. */
class RandomSequencesTest extends EngineTest {

    @Test
    void rowsAndFindsFollowTheManual() {
        letLocksPassTheSnapshot();
        tables(Club.TABLES);
        SingleConnectionDataSource other = new SingleConnectionDataSource(url, true);
        afterwards(other::destroy);
        JdbcTemplate otherConnection = new JdbcTemplate(other);

        assertThat(failuresOf(
                        Program.WEIGHTED, () -> new Program(models, manager(), otherConnection, engine.locksRows())))
                .isEmpty();
    }

    @Test
    void valuesAndOrphansFollowTheManual() {
        tables(Crate.TABLES);

        assertThat(failuresOf(CrateProgram.WEIGHTED, () -> new CrateProgram(models, manager(), engine.locksRows())))
                .isEmpty();
    }

    private <K> List<String> failuresOf(List<K> kinds, Supplier<Runner<K>> runners) {
        long first = Long.getLong("seed", 0);
        int count = Integer.getInteger("sequences", 600) / (engine == TestEngine.H2 ? 1 : 20);
        Predicate<List<Step<K>>> fails =
                steps -> catchThrowable(() -> runners.get().run(steps)) != null;
        List<String> failures = new ArrayList<>();
        for (long seed = first; seed < first + count && failures.size() < 5; seed++) {
            List<Step<K>> steps = Step.sequence(seed, kinds);
            if (fails.test(steps)) {
                List<Step<K>> shortest = Step.shrink(steps, fails);
                Runner<K> runner = runners.get();
                Throwable failure = catchThrowable(() -> runner.run(shortest));
                failures.add("Seed " + seed + " fails after:\n" + String.join("\n", runner.log) + "\n" + failure);
            }
        }
        return failures;
    }

    private PlatformTransactionManager manager() {
        return context.getBean(PlatformTransactionManager.class);
    }
}
