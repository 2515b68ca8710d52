package dev.modelorm.benchmark.data;

import java.sql.SQLException;
import java.util.List;
import java.util.function.Function;

/**
 * One library doing the workloads. Each call has a fresh scope or session. Reads run in no transaction and writes in
 * one. Ranges include both ends.
 */
public interface Contender extends AutoCloseable {

    TrackView find(int trackId) throws SQLException;

    /** The tracks in the order of their keys. */
    List<? extends TrackView> list(int first, int last) throws SQLException;

    /** Shows the reader the albums in the order of their keys, while the scope is still open. */
    <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) throws SQLException;

    /** Shows the reader one album with its artist and tracks, while the scope is still open. */
    <R> R album(int albumId, Function<AlbumView, R> reader) throws SQLException;

    /** Makes an object of the track, inserts it, and returns it with its key. */
    TrackView insertOne(TrackData track) throws SQLException;

    /** Makes an object of each track, inserts them, and returns them with their keys. */
    List<? extends TrackView> insert(List<TrackData> tracks) throws SQLException;

    /** Loads the track, changes its length and saves it. */
    void update(int trackId, int milliseconds) throws SQLException;

    @Override
    default void close() {}
}
