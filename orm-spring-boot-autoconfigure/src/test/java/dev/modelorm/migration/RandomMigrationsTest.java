package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.modelorm.internal.migration.Migration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.ClassUtils;

/** {@code -Dmigrations=200} runs more histories, and {@code -Dseed} sets the first. */
class RandomMigrationsTest extends DiffTest {

    private static final Map<Long, List<RandomModels.Snapshot>> HISTORIES = new LinkedHashMap<>();

    @TempDir
    static Path folder;

    private static ClassLoader compiled;

    @BeforeAll
    static void compile() throws IOException {
        long first = Long.getLong("seed", 1);
        List<Path> sources = new ArrayList<>();
        for (long seed = first; seed < first + Integer.getInteger("migrations", 4); seed++) {
            List<RandomModels.Snapshot> history = new RandomModels(seed).history();
            HISTORIES.put(seed, history);
            for (int version = 0; version < history.size(); version++) {
                sources.add(Files.writeString(
                        folder.resolve("S" + seed + "V" + version + ".java"),
                        "import dev.modelorm.model.*;\nimport jakarta.validation.constraints.NotNull;\n"
                                + history.get(version).source()));
            }
        }
        compiled = Javac.compile(sources, folder.resolve("classes"), false);
    }

    @Test
    void everyValueIsKeptAndTheNextDiffIsEmpty() {
        HISTORIES.forEach((seed, history) -> {
            for (int version = 0; version < history.size(); version++) {
                RandomModels.Snapshot snapshot = history.get(version);
                Class<?> types = ClassUtils.resolveClassName("S" + seed + "V" + version, compiled);
                Migration migration = diff(types);
                String story = "seed " + seed + "\n" + snapshot.source() + migration.script();

                assertThatCode(() -> apply(migration)).as(story).doesNotThrowAnyException();

                if (version == 0) {
                    given(snapshot.inserts().toArray(String[]::new));
                }
                snapshot.expected()
                        .forEach((query, values) -> assertThat(
                                        stored(query).stream().map(value -> value.replaceFirst("(\\.37)0+$", "$1")))
                                .as("%s after %s", query, story)
                                .isEqualTo(values));
                Migration next = diff(types);
                assertThat(next.isEmpty())
                        .as("%s\nleft\n%s", story, next.script())
                        .isTrue();
            }
        });
    }
}
