package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.modelorm.internal.generator.ModelGenerator;
import dev.modelorm.internal.generator.TableChoice;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.migration.SchemaDiff;
import dev.modelorm.internal.schema.Progress;
import dev.modelorm.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.ClassUtils;

/** With {@code -Dtables=1000} it prints the times for so many tables and for twice as many. */
class ManyTablesTest extends DiffTest {

    private static final int TABLES = Integer.getInteger("tables", 5);

    @TempDir
    Path folder;

    @Test
    void statementsGrowNoFasterThanTables() throws IOException {
        int few = measure(0, TABLES);

        assertThat(measure(TABLES, 2 * TABLES)).isLessThanOrEqualTo(2 * few);
    }

    private int measure(int existing, int tables) throws IOException {
        for (int i = existing; i < tables; i++) {
            given(
                    "create table many" + i
                            + " (id {id}, name varchar(40) not null, price decimal(8,2), born date, seen {time}, hits int default 0,"
                            + " note varchar(200), up_id bigint, foreign key (up_id) references many" + i / 2
                            + " (id))",
                    "create index many" + i + "_names on many" + i + " (name)");
        }
        List<String> progress = new ArrayList<>();
        List<Path> files = new ArrayList<>();
        ModelGenerator.Request request = new ModelGenerator.Request(
                "many", folder.resolve("source" + tables), new TableChoice(List.of("many*"), List.of()), false);
        int generating = count(
                "generate-models",
                tables,
                () -> assertThatCode(() -> files.addAll(new ModelGenerator(jdbc(), request)
                                .run(new Progress(progress::add))
                                .written()))
                        .doesNotThrowAnyException());
        ClassLoader loader = Javac.compile(files, folder.resolve("classes" + tables), false);
        List<ModelType> types = IntStream.range(0, tables)
                .mapToObj(i -> ModelTypes.detached(
                        ClassUtils.resolveClassName("many.Many" + i, loader).asSubclass(Model.class)))
                .toList();
        int comparing = count(
                "diff",
                tables,
                () -> assertThat(new SchemaDiff(jdbc(), types, orm().tables, new Progress(progress::add))
                                .migration()
                                .isEmpty())
                        .isTrue());
        assertThat(progress)
                .hasSize(2 * ((tables + 99) / 100))
                .endsWith("Read " + tables + " of " + tables + " tables.");
        return generating + comparing;
    }

    private int count(String command, int tables, Runnable work) {
        long start = System.nanoTime();
        int statements = statements(work).size();
        if (System.getProperty("tables") != null) {
            System.out.println(engine + " " + command + ", " + tables + " tables: "
                    + (System.nanoTime() - start) / 1_000_000 + " ms");
        }
        return statements;
    }
}
