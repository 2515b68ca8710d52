package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.EngineTest;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.annotation.EnableScheduling;
import org.springframework.scheduling.annotation.Scheduled;

class BackgroundJobsTest extends EngineTest {

    private static final Duration PATIENCE = Duration.ofSeconds(30);

    @EnableScheduling
    static class Birthdays {
        final CompletableFuture<Person> done = new CompletableFuture<>();
        private final ModelManager models;

        Birthdays(ModelManager models) {
            this.models = models;
        }

        @Scheduled(initialDelay = 0)
        void celebrate() {
            Person ann = models.query(Person.class).one().orElseThrow();
            ann.age++;
            ann.save();
            done.complete(ann);
        }
    }

    @EnableAsync
    static class Finder {
        private final ModelManager models;

        Finder(ModelManager models) {
            this.models = models;
        }

        @Async
        CompletableFuture<Person> find(Long id) {
            return CompletableFuture.completedFuture(models.get(Person.class, id));
        }
    }

    @Test
    void aScheduledMethodLoadsAndSaves() {
        tables(Person.TABLE);
        models.save(new Person("Ann", 30));
        restart(List.of(Birthdays.class));
        assertThat(context.getBean(Birthdays.class).done).succeedsWithin(PATIENCE);
        assertThat(stored("select age from person")).containsExactly("31");
    }

    @Test
    void anAsyncMethodInheritsNoScope() {
        tables(Person.TABLE);
        restart(List.of(Finder.class));
        models.inScope(() -> {
            Person ann = models.save(new Person("Ann"));
            ann.name = "Unsaved";
            assertThat(context.getBean(Finder.class).find(ann.id))
                    .succeedsWithin(PATIENCE)
                    .satisfies(found -> assertThat(found.name).isEqualTo("Ann"));
        });
    }
}
