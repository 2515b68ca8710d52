package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Catalogue;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.benchmark.orm.OrmContender;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** One contender doing one workload in a database of its own. */
final class Trial implements AutoCloseable {

    private static final int TRACKS = 10_000;
    private static final int ROWS = 1000;
    private static final int ALBUMS = 100;
    private static final int INSERTS_BEFORE_CLEAN_UP = 50;

    private final Workload workload;

    private final List<TrackData> newTracks = Catalogue.tracks(1, ROWS);
    private final Sandbox database;
    private final Contender contender;
    private long calls;
    private int inserts;

    Trial(Engine engine, Library library, Workload workload) throws SQLException, IOException {
        this.workload = workload;
        database = new Sandbox(engine);
        Tables.create(database, TRACKS);
        contender = library.start(database);
        ResultCheck.verify(workload, contender, database);
    }

    /** Truncates, since the GC profiler would count what a delete allocates; seldom, since that drops cached plans. */
    void cleanUp() throws SQLException {
        if (inserts >= INSERTS_BEFORE_CLEAN_UP) {
            Tables.emptyTracks(database);
            inserts = 0;
        }
    }

    @Override
    public void close() {
        contender.close();
        database.close();
    }

    Object run() throws SQLException {
        return switch (workload) {
            case FIND -> contender.find(nextKey(TRACKS));
            case LIST -> {
                int first = nextKey(TRACKS - ROWS);
                yield contender.list(first, first + ROWS - 1);
            }
            case GRAPH -> {
                int first = nextKey(Catalogue.albumOf(TRACKS) - ALBUMS);
                yield contender.graph(first, first + ALBUMS - 1, Trial::walk);
            }
            case LAZY_GRAPH -> {
                int first = nextKey(Catalogue.albumOf(TRACKS) - ALBUMS);
                yield ((OrmContender) contender).lazyGraph(first, first + ALBUMS - 1, Trial::walk);
            }
            case INSERT -> {
                inserts++;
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
