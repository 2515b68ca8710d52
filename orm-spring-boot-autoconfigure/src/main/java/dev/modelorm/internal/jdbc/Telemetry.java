package dev.modelorm.internal.jdbc;

import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Reports one application's statements: to Micrometer, to the log when they are slow or repeat, and to counters. Thread-safe. */
public final class Telemetry {

    private static final Log SLOW = LogFactory.getLog("dev.modelorm.slow");
    private static final Log REPEATED = LogFactory.getLog("dev.modelorm.repeated");
    private static final List<String> OPERATIONS = List.of("select", "insert", "update", "delete");
    private static final int LONGEST_SQL = 1000;

    public final LongAdder identityHits = new LongAdder();
    public final LongAdder cacheHits = new LongAdder();
    public final LongAdder cacheMisses = new LongAdder();
    public final LongAdder lazyBatches = new LongAdder();

    private final Supplier<ObservationRegistry> registry;
    private final long slowNanos;
    private final int repeats;
    private final List<LongConsumer> requests = new CopyOnWriteArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // two applications in one JVM must share nothing
    private final ThreadLocal<@Nullable Consumer<String>> watcher = new ThreadLocal<>();

    /** A zero for either threshold switches its warning off. */
    public Telemetry(Supplier<ObservationRegistry> registry, Duration slow, int repeats) {
        this.registry = registry;
        this.slowNanos = slow.isZero() ? Long.MAX_VALUE : slow.toNanos();
        this.repeats = repeats;
    }

    public void onRequest(LongConsumer listener) {
        requests.add(listener);
    }

    public void requestEnded(long statements) {
        requests.forEach(listener -> listener.accept(statements));
    }

    public void watch(Consumer<String> listener, Runnable work) {
        Consumer<String> outer = watcher.get();
        watcher.set(outer == null ? listener : outer.andThen(listener));
        try {
            work.run();
        } finally {
            watcher.set(outer);
        }
    }

    Observation start(JdbcDatabase database, Call call) {
        ObservationRegistry observations = registry.get();
        if (observations.isNoop()) {
            return Observation.NOOP;
        }
        ModelTable table = call.table();
        String model = table == null ? "none" : table.type().javaClass().getSimpleName();
        String operation = operationOf(call.sql());
        return Observation.createNotStarted("orm.statement", observations)
                .contextualName(table == null ? operation : operation + " " + model)
                .lowCardinalityKeyValue("database", database.name())
                .lowCardinalityKeyValue("model", model)
                .lowCardinalityKeyValue("operation", operation)
                .start();
    }

    void finish(
            Observation observation, JdbcDatabase database, Call call, long startNanos, @Nullable Throwable failure) {
        if (!observation.isNoop()) {
            if (failure != null) {
                observation.error(failure);
            }
            observation
                    .lowCardinalityKeyValue("outcome", failure == null ? "success" : "error")
                    .stop();
        }
        long nanos = System.nanoTime() - startNanos;
        SqlLog.ran(database, call, nanos, failure == null);
        if (nanos >= slowNanos) {
            SLOW.warn("A statement took " + TimeUnit.NANOSECONDS.toMillis(nanos) + " ms in the database '"
                    + database.name() + "': " + shortened(call));
        }
    }

    void ran(Call call, int timesInScope) {
        Consumer<String> listener = watcher.get();
        if (listener != null) {
            listener.accept(call.sql());
        }
        if (timesInScope == repeats && repeats > 0) {
            REPEATED.warn("One scope has run this statement " + repeats
                    + " times. One findAll, saveAll or query could replace the loop: " + shortened(call));
        }
    }

    private static String operationOf(String sql) {
        String text = sql.stripLeading();
        for (String word : OPERATIONS) {
            if (text.regionMatches(true, 0, word, 0, word.length())
                    && (text.length() == word.length()
                            || !Character.isJavaIdentifierPart(text.charAt(word.length())))) {
                return word;
            }
        }
        return "other";
    }

    private static String shortened(Call call) {
        return call.sql().length() > LONGEST_SQL ? call.sql().substring(0, LONGEST_SQL) + "..." : call.sql();
    }
}
