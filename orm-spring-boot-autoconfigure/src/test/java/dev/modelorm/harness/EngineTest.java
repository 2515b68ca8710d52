package dev.modelorm.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.Database;
import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.Parameter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;
import org.springframework.util.SerializationUtils;

/** Runs a class's tests on every engine. The database {@code other} is a second one, on H2. */
@OnEveryEngine
public abstract class EngineTest {

    private record Shared(String url, String otherUrl, ConfigurableApplicationContext context) {}

    private static final Map<TestEngine, Shared> SHARED = new ConcurrentHashMap<>();

    @Parameter
    protected TestEngine engine;

    protected ConfigurableApplicationContext context;
    protected ModelManager models;
    protected Database database;
    protected TestClock clock;
    protected String url;

    private final Deque<Runnable> cleanUps = new ArrayDeque<>();
    private Shared shared;

    @BeforeEach
    final void connect() {
        shared = SHARED.computeIfAbsent(engine, unused -> {
            String own = engine.newDatabase();
            String other = TestEngine.H2.newDatabase();
            return new Shared(
                    own,
                    other,
                    Apps.start(List.of(), "orm.databases.default.url=" + own, "orm.databases.other.url=" + other));
        });
        url = shared.url();
        use(shared.context());
    }

    @AfterEach
    final void cleanUp() {
        if (context == null) {
            // The engine is missing, so the test was skipped before it connected.
            return;
        }
        try {
            assertThat(context.getBean(JdbcSpy.class).openConnections())
                    .as("leaked connections")
                    .isZero();
        } finally {
            cleanUps.forEach(Runnable::run);
        }
    }

    /** Goes on in an application of this test's own, on the same databases. */
    protected final void restart(List<Class<?>> beans, String... properties) {
        ConfigurableApplicationContext own = Apps.start(
                beans,
                Stream.concat(
                                Stream.of(
                                        "orm.databases.default.url=" + url,
                                        "orm.databases.other.url=" + shared.otherUrl(),
                                        "orm.databases.default.pool.minimum-idle=1"),
                                Stream.of(properties))
                        .toArray(String[]::new));
        cleanUps.push(own::close);
        use(own);
    }

    /** Whether the server ends a transaction that locks a row which changed after its first read. */
    protected final boolean isolatesSnapshots() {
        return engine.isMariadb()
                && stored("show variables like 'innodb_snapshot_isolation'").contains("innodb_snapshot_isolation ON");
    }

    /** For a test of what such a lock shows. */
    protected final void letLocksPassTheSnapshot() {
        if (isolatesSnapshots()) {
            restart(List.of(), "orm.databases.default.options.sessionVariables=innodb_snapshot_isolation=OFF");
        }
    }

    /** Creates tables, each given as {@code name(columns)}, for this test alone. */
    protected final void tables(String... definitions) {
        for (String definition : definitions) {
            database.execute(engine.spell("create table " + definition));
            dropAfterwards(definition.substring(0, definition.indexOf('(')));
        }
    }

    protected final void dropAfterwards(String table) {
        afterwards(() -> shared.context()
                .getBean(ModelManager.class)
                .database()
                .execute(engine.spell("drop table if exists " + table)));
    }

    protected final void otherTable(String definition) {
        Database other = shared.context().getBean(ModelManager.class).database("other");
        other.execute(TestEngine.H2.spell("create table " + definition));
        afterwards(() -> other.execute("drop table " + definition.substring(0, definition.indexOf('('))));
    }

    protected final void afterwards(Runnable cleanUp) {
        cleanUps.push(cleanUp);
    }

    /** Runs SQL behind the library's back. */
    protected final void sql(String statement, Object... args) {
        JdbcClient.create(database.dataSource())
                .sql(engine.spell(statement))
                .params(args)
                .update();
    }

    /** The rows of a query as plain JDBC sees them, with a space between columns. */
    protected final List<String> stored(String query) {
        return database.jdbc()
                .sql(engine.spell(query))
                .query((row, number) -> {
                    StringJoiner text = new StringJoiner(" ");
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        text.add(String.valueOf(row.getString(i)));
                    }
                    return text.toString();
                })
                .list();
    }

    protected final List<String> statements(Runnable work) {
        return context.getBean(JdbcSpy.class).record(work);
    }

    protected final TransactionTemplate transaction(int propagation) {
        return new TransactionTemplate(
                context.getBean(PlatformTransactionManager.class), new DefaultTransactionDefinition(propagation));
    }

    protected final void rolledBack(Runnable work) {
        transaction(TransactionDefinition.PROPAGATION_REQUIRED).executeWithoutResult(status -> {
            work.run();
            status.setRollbackOnly();
        });
    }

    /** Runs the work in a transaction that meets two deadlocks before it commits. */
    protected final void retried(Runnable work) {
        assumeTrue(engine.locksRows());
        AtomicInteger attempts = new AtomicInteger();
        database.transaction(TransactionOptions.defaults().retries(2), () -> {
            work.run();
            if (attempts.incrementAndGet() < 3) {
                throw Deadlocks.reported();
            }
        });
    }

    /** Runs the work on so many threads at once, and rethrows the first failure. */
    protected static void inParallel(int threads, IntConsumer work) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<Void>> runs = IntStream.range(0, threads)
                    .mapToObj(number -> CompletableFuture.runAsync(() -> work.accept(number), pool))
                    .toList();
            CompletableFuture.allOf(runs.toArray(CompletableFuture<?>[]::new))
                    .orTimeout(2, TimeUnit.MINUTES)
                    .join();
        } finally {
            pool.shutdownNow();
        }
    }

    @SuppressWarnings("unchecked")
    protected static <T> T serializedCopy(T value) {
        try (ObjectInputStream in =
                new ObjectInputStream(new ByteArrayInputStream(SerializationUtils.serialize(value)))) {
            return (T) in.readObject();
        } catch (IOException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    private void use(ConfigurableApplicationContext application) {
        context = application;
        models = application.getBean(ModelManager.class);
        database = models.database();
        clock = application.getBean(TestClock.class);
        clock.set(TestClock.START);
    }
}
