package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Many requests, with no error and a flat heap. Its name keeps it out of the normal build; docs/demo.md has the command. */
class Soak {
    private static final int CLIENTS = 4;
    private static final int PHASES = 10;
    private static final int REQUESTS_IN_A_ROUND = 10;
    /** The response cache may hold 4 MB of this. */
    private static final long MOST_GROWTH_MB = 8;

    private final AtomicLong rounds = new AtomicLong();

    @Test
    void theHeapStaysFlat() {
        int requests = Integer.getInteger("soak.requests", 200_000);
        int roundsEach = Math.max(1, requests / (PHASES * CLIENTS * REQUESTS_IN_A_ROUND));
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        List<Long> heap = new ArrayList<>();
        try (Demo demo = new Demo("--demo.requests-per-hour=1000000000")) {
            long start = System.nanoTime();
            for (int phase = 0; phase < PHASES; phase++) {
                CompletableFuture.allOf(IntStream.range(0, CLIENTS)
                                .mapToObj(client -> CompletableFuture.runAsync(
                                        () -> IntStream.range(0, roundsEach)
                                                .forEach(i -> round(demo, client % 2 == 0 ? Demo.ONE : Demo.TWO)),
                                        clients))
                                .toArray(CompletableFuture<?>[]::new))
                        .join();
                heap.add(heapAfterCleaning(demo.context.getBean(ModelManager.class)));
                System.out.printf(
                        "Soak: %d requests, %d s, heap %d MB%n",
                        rounds.get() * REQUESTS_IN_A_ROUND,
                        (System.nanoTime() - start) / 1_000_000_000,
                        heap.get(phase));
            }
        } finally {
            clients.shutdownNow();
        }
        assertThat(Collections.max(heap.subList(2, PHASES)))
                .as("heap in MB: %s", heap)
                .isLessThanOrEqualTo(heap.get(1) + MOST_GROWTH_MB);
    }

    private void round(Demo demo, String key) {
        String name = "soak" + rounds.incrementAndGet();
        String path = "contacts/"
                + demo.send(
                                key,
                                "POST",
                                "contacts",
                                "{'firstname':'S','email':'" + name + "@example.org','notes':[{'body':'n'}]}")
                        .expect(201)
                        .json()
                        .get("id");
        demo.get(key, path).expect(200);
        demo.send(key, "PATCH", path, "{'lastname':'" + name + "'}").expect(200);
        assertThat(demo.get(key, path).expect(200).text()).contains("\"lastname\":\"" + name + "\"");
        demo.get(key, "contacts?embed=notes&per_page=5", "X-Show-SQL", "true").expect(200);
        demo.get(key, "contacts?embed=notes&per_page=5").expect(200);
        assertThat(demo.get(key, "contacts?sort=-email&q=" + name + "@")
                        .expect(200)
                        .json())
                .hasSize(1);
        demo.send(key, "PUT", "data/settings", "{'letter':{'sender':'" + name + "'}}")
                .expect(200);
        demo.send(key, "DELETE", path, null).expect(204);
        demo.get(key, path).expect(404);
    }

    /** Both databases live in this heap, so the rows that the soak made must go before it is measured. */
    private static long heapAfterCleaning(ModelManager models) {
        models.acrossTenants(() -> {
            models.query(Contact.class).onlyDeleted().everyRow().forceDelete();
            models.query(AuditEntry.class).everyRow().delete();
        });
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }
}
