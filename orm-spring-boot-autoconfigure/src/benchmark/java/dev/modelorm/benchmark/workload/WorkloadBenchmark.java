package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Catalogue;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Relay;
import dev.modelorm.benchmark.data.RepositoryContender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.benchmark.harness.Turns;
import dev.modelorm.benchmark.orm.OrmContender;
import java.io.IOException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;

/** One contender and hand-written JDBC, doing one workload in turns on one pool. */
@State(Scope.Benchmark)
public class WorkloadBenchmark {

    private static final int TRACKS = 10_000;
    private static final int ROWS = 1000;
    private static final int FEW_ROWS = 5;
    private static final int ALBUMS = 100;
    private static final int INSERTS_BEFORE_CLEAN_UP = 50_000;
    private static final Duration DIRECT_WARM_UP = Duration.ofSeconds(10);

    @Param
    public Engine engine;

    @Param
    public Library library;

    @Param
    public Workload workload;

    private final List<TrackData> newTracks = Catalogue.tracks(1, ROWS);
    private Sandbox database;
    private final Turns turns = new Turns();
    private Contender contender;
    private Contender baseline;
    private boolean byHand;
    private long calls;
    private int inserts;

    @Setup(Level.Trial)
    public void start() throws SQLException, IOException {
        Integer relayPort = Integer.getInteger(Relay.PORT_PROPERTY);
        if (relayPort != null) {
            warmUpWithoutDelay();
        }
        connect(relayPort);
    }

    /** Through the relay, a warm-up would make too few calls for the JVM to compile what they run. */
    private void warmUpWithoutDelay() throws SQLException, IOException {
        connect(null);
        long end = System.nanoTime() + DIRECT_WARM_UP.toNanos();
        for (int call = 0; System.nanoTime() < end; call++) {
            byHand = call % 4 == 0;
            run();
        }
        stop();
    }

    private void connect(Integer relayPort) throws SQLException, IOException {
        database = new Sandbox(engine, relayPort);
        Tables.create(database, TRACKS);
        contender = library.start(database);
        baseline = Library.JDBC.start(database);
        ResultCheck.verify(workload, contender, database);
        ResultCheck.verify(workload.baseline(), baseline, database);
    }

    @Setup(Level.Iteration)
    public void takeTurns(IterationParams iteration) {
        byHand = turns.nextIsBaseline(iteration);
    }

    /** Truncates, since the GC profiler would count what a delete allocates; seldom, since that drops cached plans. */
    @Setup(Level.Iteration)
    public void cleanUp() throws SQLException {
        if (inserts >= INSERTS_BEFORE_CLEAN_UP) {
            Tables.emptyTracks(database);
            inserts = 0;
        }
    }

    @TearDown(Level.Trial)
    public void stop() {
        contender.close();
        database.close();
    }

    @Benchmark
    public Object run() throws SQLException {
        return byHand ? perform(workload.baseline(), baseline) : perform(workload, contender);
    }

    private Object perform(Workload workload, Contender contender) throws SQLException {
        return switch (workload) {
            case FIND -> contender.find(nextKey(TRACKS));
            case RANGE -> {
                int first = nextKey(TRACKS - FEW_ROWS);
                yield contender.list(first, first + FEW_ROWS - 1);
            }
            case DERIVED -> {
                int first = nextKey(TRACKS - FEW_ROWS);
                yield ((RepositoryContender) contender).derived(first, first + FEW_ROWS - 1);
            }
            case ALBUM -> contender.album(nextKey(Catalogue.albumOf(TRACKS)), album -> walk(List.of(album)));
            case INSERT_ONE -> contender.insertOne(newTracks.get(inserts++ % ROWS));
            case LIST -> {
                int first = nextKey(TRACKS - ROWS);
                yield contender.list(first, first + ROWS - 1);
            }
            case GRAPH -> {
                int first = nextKey(Catalogue.albumOf(TRACKS) - ALBUMS);
                yield contender.graph(first, first + ALBUMS - 1, WorkloadBenchmark::walk);
            }
            case LAZY_GRAPH -> {
                int first = nextKey(Catalogue.albumOf(TRACKS) - ALBUMS);
                yield ((OrmContender) contender).lazyGraph(first, first + ALBUMS - 1, WorkloadBenchmark::walk);
            }
            case INSERT -> {
                inserts += ROWS;
                yield contender.insert(newTracks);
            }
            case UPDATE -> {
                // A length that the row never had, or change tracking would skip the statement.
                contender.update(nextKey(TRACKS), 1_000_000 + (int) calls);
                yield contender;
            }
        };
    }

    /** Visits every key in steps of a prime, since H2 reuses the result of a repeated query. */
    private int nextKey(int keys) {
        return (int) (++calls * 7919 % keys) + 1;
    }

    private static long walk(List<? extends AlbumView> albums) {
        long sum = 0;
        for (AlbumView album : albums) {
            sum += album.getTitle().length() + album.getArtistName().length();
            for (TrackView track : album.getTracks()) {
                sum += track.getMilliseconds();
            }
        }
        return sum;
    }
}
