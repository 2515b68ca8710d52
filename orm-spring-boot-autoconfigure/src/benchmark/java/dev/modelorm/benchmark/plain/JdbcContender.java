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

    private static final String GRAPH = """
            select t.track_id, t.name, a.album_id, t.media_type_id, t.genre_id, t.composer, t.milliseconds, t.bytes,
              t.unit_price, a.title, r.name
            from album a join artist r on r.artist_id = a.artist_id left join track t on t.album_id = a.album_id
            where a.album_id between ? and ? order by a.album_id""";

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
        List<PlainAlbum> albums = new ArrayList<>();
        try (Connection connection = pool.getConnection();
                PreparedStatement statement = connection.prepareStatement(GRAPH)) {
            statement.setInt(1, first);
            statement.setInt(2, last);
            try (ResultSet rows = statement.executeQuery()) {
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
            }
        }
        return reader.apply(albums);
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
