package dev.modelorm.benchmark.plain;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import javax.sql.DataSource;

/** The baseline: hand-written JDBC, reading columns by index. */
public final class JdbcContender implements Contender {

    private final DataSource pool;
    private final boolean batchGivesKeys;

    public JdbcContender(Sandbox database) {
        pool = database.pool();
        batchGivesKeys = database.engine() != Engine.SQLITE;
    }

    @Override
    public PlainTrack find(int trackId) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            return load(connection, trackId);
        }
    }

    @Override
    public List<PlainTrack> list(int first, int last) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(Queries.LIST)) {
            statement.setInt(1, first);
            statement.setInt(2, last);
            List<PlainTrack> tracks = new ArrayList<>();
            try (ResultSet rows = statement.executeQuery()) {
                while (rows.next()) {
                    tracks.add(track(rows));
                }
            }
            return tracks;
        }
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) throws SQLException {
        List<PlainAlbum> albums;
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(Queries.GRAPH)) {
            statement.setInt(1, first);
            statement.setInt(2, last);
            try (ResultSet rows = statement.executeQuery()) {
                albums = albums(rows);
            }
        }
        return reader.apply(albums);
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(Queries.ALBUM)) {
            statement.setInt(1, albumId);
            try (ResultSet rows = statement.executeQuery()) {
                return reader.apply(albums(rows).get(0));
            }
        }
    }

    @Override
    public PlainTrack insertOne(TrackData data) throws SQLException {
        PlainTrack track = PlainTrack.of(data);
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            try (PreparedStatement statement =
                    connection.prepareStatement(Tables.INSERT_TRACK, new String[] {"track_id"})) {
                data.bind(statement);
                statement.executeUpdate();
                readKeys(statement, List.of(track));
            }
            connection.commit();
        }
        return track;
    }

    @Override
    public List<PlainTrack> insert(List<TrackData> data) throws SQLException {
        List<PlainTrack> tracks = data.stream().map(PlainTrack::of).toList();
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            try (PreparedStatement statement = batchGivesKeys
                    ? connection.prepareStatement(Tables.INSERT_TRACK, new String[] {"track_id"})
                    : connection.prepareStatement(Tables.INSERT_TRACK)) {
                for (TrackData track : data) {
                    track.bind(statement);
                    statement.addBatch();
                }
                statement.executeBatch();
                if (batchGivesKeys) {
                    readKeys(statement, tracks);
                } else {
                    countKeysBack(connection, tracks);
                }
            }
            connection.commit();
        }
        return tracks;
    }

    @Override
    public void update(int trackId, int milliseconds) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            PlainTrack track = load(connection, trackId);
            track.setMilliseconds(milliseconds);
            try (PreparedStatement statement = connection.prepareStatement(Queries.UPDATE)) {
                statement.setInt(1, track.getMilliseconds());
                statement.setInt(2, track.getTrackId());
                statement.executeUpdate();
            }
            connection.commit();
        }
    }

    /** Reads the rows of {@link Queries#JOINED}, in which those of one album are adjacent. */
    static List<PlainAlbum> albums(ResultSet rows) throws SQLException {
        List<PlainAlbum> albums = new ArrayList<>();
        PlainAlbum album = null;
        while (rows.next()) {
            int albumId = rows.getInt(3);
            if (album == null || album.getAlbumId() != albumId) {
                album = new PlainAlbum(albumId, rows.getString(10), rows.getString(11));
                albums.add(album);
            }
            if (nullableInt(rows, 1) != null) {
                album.getTracks().add(track(rows));
            }
        }
        return albums;
    }

    private static void readKeys(PreparedStatement statement, List<PlainTrack> tracks) throws SQLException {
        try (ResultSet keys = statement.getGeneratedKeys()) {
            for (int i = 0; keys.next(); i++) {
                tracks.get(i).setTrackId(keys.getInt(1));
            }
        }
    }

    /** SQLite has one writer at a time, so the keys of a batch are consecutive. */
    private static void countKeysBack(Connection connection, List<PlainTrack> tracks) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet last = statement.executeQuery("select last_insert_rowid()")) {
            last.next();
            int key = last.getInt(1) - tracks.size();
            for (PlainTrack track : tracks) {
                track.setTrackId(++key);
            }
        }
    }

    private static PlainTrack load(Connection connection, int trackId) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(Queries.FIND)) {
            statement.setInt(1, trackId);
            try (ResultSet rows = statement.executeQuery()) {
                rows.next();
                return track(rows);
            }
        }
    }

    private static PlainTrack track(ResultSet row) throws SQLException {
        return new PlainTrack(
                row.getInt(1),
                row.getString(2),
                nullableInt(row, 3),
                row.getInt(4),
                nullableInt(row, 5),
                row.getString(6),
                row.getInt(7),
                nullableInt(row, 8),
                row.getBigDecimal(9));
    }

    private static Integer nullableInt(ResultSet row, int column) throws SQLException {
        int value = row.getInt(column);
        return row.wasNull() ? null : value;
    }
}
