package dev.modelorm.benchmark.data;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Makes and fills the three tables. */
public final class Tables {

    public static final String INSERT_TRACK =
            "insert into track (name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price) values (?, ?, ?, ?, ?, ?, ?, ?)";

    private Tables() {}

    /** Makes this many tracks, keyed from 1, with their albums and artists. */
    public static void create(Sandbox database, int tracks) throws SQLException {
        String key = database.engine().generatedKey;
        database.execute(
                "create table artist (artist_id " + key + ", name varchar(120) not null)",
                "create table album (album_id " + key
                        + ", title varchar(160) not null, artist_id integer not null references artist (artist_id))",
                "create table track (track_id " + key
                        + ", name varchar(200) not null, album_id integer references album (album_id), media_type_id integer not null, genre_id integer, composer varchar(220), milliseconds integer not null, bytes integer, unit_price numeric(10, 2) not null)");
        if (database.engine() == Engine.POSTGRESQL || database.engine() == Engine.SQLITE) {
            // The others index a foreign key by themselves.
            database.execute("create index track_album on track (album_id)");
        }
        if (database.engine().hasPeers()) {
            // For Hibernate; far from the keys that the column generates.
            database.execute("create sequence track_keys start with 1000000000 increment by 1000");
        }
        fill(database.pool(), tracks);
        if (database.engine() == Engine.POSTGRESQL) {
            database.execute("vacuum analyze artist, album, track");
        }
    }

    public static void emptyTracks(Sandbox database) throws SQLException {
        database.execute(database.engine() == Engine.SQLITE ? "delete from track" : "truncate table track");
    }

    private static void fill(DataSource pool, int tracks) throws SQLException {
        int albums = Catalogue.albumOf(tracks);
        try (Connection connection = pool.getConnection()) {
            connection.setAutoCommit(false);
            insert(
                    connection,
                    "insert into artist (name) values (?)",
                    Catalogue.artistOf(albums),
                    (row, key) -> row.setString(1, Catalogue.artistName(key)));
            insert(connection, "insert into album (title, artist_id) values (?, ?)", albums, (row, key) -> {
                row.setString(1, Catalogue.albumTitle(key));
                row.setInt(2, Catalogue.artistOf(key));
            });
            insert(
                    connection,
                    INSERT_TRACK,
                    tracks,
                    (row, key) -> Catalogue.track(key).bind(row));
            connection.commit();
        }
    }

    private static void insert(Connection connection, String sql, int rows, RowBinder binder) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int key = 1; key <= rows; key++) {
                binder.bind(statement, key);
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }

    private interface RowBinder {
        void bind(PreparedStatement row, int key) throws SQLException;
    }
}
