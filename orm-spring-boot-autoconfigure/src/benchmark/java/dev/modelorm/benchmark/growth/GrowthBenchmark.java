package dev.modelorm.benchmark.growth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.benchmark.data.Catalogue;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.benchmark.harness.Turns;
import dev.modelorm.benchmark.orm.OrmContender;
import dev.modelorm.benchmark.orm.Track;
import dev.modelorm.benchmark.plain.JdbcContender;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.IterationParams;

/** Model ORM handling many rows in one scope, in turns with hand-written JDBC on the same rows. */
@State(Scope.Benchmark)
public class GrowthBenchmark {

    /** Room to move the range, since H2 reuses the result of a repeated query. */
    private static final int SPARE_ROWS = 100;

    @Param
    public Engine engine;

    @Param
    public Operation operation;

    @Param("10000")
    public int rows;

    private final Turns turns = new Turns();
    private Sandbox database;
    private OrmContender orm;
    private JdbcContender jdbc;
    private List<TrackData> newTracks;
    private boolean byHand;
    private int first = 1;

    @Setup(Level.Trial)
    public void start() throws SQLException, IOException {
        database = new Sandbox(engine);
        Tables.create(database, rows + SPARE_ROWS);
        orm = new OrmContender(database);
        jdbc = new JdbcContender(database);
        newTracks = operation.writes ? Catalogue.tracks(1, rows) : List.of();
        prepare();
        verify(withModels());
        prepare();
        verify(byHand());
    }

    @Setup(Level.Iteration)
    public void takeTurns(IterationParams iteration) {
        byHand = turns.nextIsBaseline(iteration);
    }

    /** A call takes milliseconds, so a fixture around each does not distort it. */
    @Setup(Level.Invocation)
    public void prepare() throws SQLException {
        // By a whole album, or the join would repeat.
        first = (first + Catalogue.TRACKS_PER_ALBUM) % SPARE_ROWS;
        if (operation.writes) {
            Tables.emptyTracks(database);
        }
    }

    @TearDown(Level.Trial)
    public void stop() {
        orm.close();
        database.close();
    }

    @Benchmark
    public List<? extends TrackView> run() throws SQLException {
        return byHand ? byHand() : withModels();
    }

    private List<Track> withModels() {
        return switch (operation) {
            case LIST -> orm.list(first, first + rows - 1);
            case LAZY_LOOP -> orm.models().inScope(this::lazyLoop);
            case SAVE_ALL -> orm.insert(newTracks);
            case SAVES_IN_SCOPE -> orm.models().inScope(() -> orm.insertSingly(newTracks));
            case SAVES_IN_TRANSACTION -> orm.models().database().transaction(() -> orm.insertSingly(newTracks));
        };
    }

    private List<? extends TrackView> byHand() throws SQLException {
        return switch (operation) {
            case LIST -> jdbc.list(first, first + rows - 1);
            case LAZY_LOOP ->
                jdbc.graph(
                        Catalogue.albumOf(first),
                        Catalogue.albumOf(first) + Catalogue.albumOf(rows) - 1,
                        albums -> albums.stream()
                                .<TrackView>flatMap(album -> album.getTracks().stream())
                                .toList());
            case SAVE_ALL, SAVES_IN_TRANSACTION -> jdbc.insert(newTracks);
            case SAVES_IN_SCOPE -> {
                List<TrackView> inserted = new ArrayList<>();
                for (TrackData track : newTracks) {
                    inserted.addAll(jdbc.insert(List.of(track)));
                }
                yield inserted;
            }
        };
    }

    private List<Track> lazyLoop() {
        return orm.list(first, first + rows - 1).stream()
                .filter(track -> !track.getAlbum().getArtistName().isEmpty())
                .toList();
    }

    private void verify(List<? extends TrackView> tracks) {
        assertThat(tracks.stream()
                        .map(TrackView::getTrackId)
                        .filter(Objects::nonNull)
                        .distinct()
                        .count())
                .isEqualTo(rows);
        assertThat(orm.models().query(Track.class).count()).isEqualTo(operation.writes ? rows : rows + SPARE_ROWS);
    }
}
