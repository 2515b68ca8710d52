package dev.modelorm.benchmark.plain;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.function.Function;
import org.springframework.jdbc.core.BatchPreparedStatementSetter;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.SqlParameterValue;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.GeneratedKeyHolder;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.jdbc.support.KeyHolder;
import org.springframework.transaction.support.TransactionTemplate;

/** Spring's {@code JdbcClient} with its own bean mapping. */
public final class JdbcClientContender implements Contender {

    private final JdbcTemplate template;
    private final JdbcClient client;
    private final TransactionTemplate transactions;

    public JdbcClientContender(Sandbox database) {
        template = new JdbcTemplate(database.pool());
        client = JdbcClient.create(template);
        transactions = new TransactionTemplate(new JdbcTransactionManager(database.pool()));
    }

    @Override
    public PlainTrack find(int trackId) {
        return client.sql(Queries.FIND).param(trackId).query(PlainTrack.class).single();
    }

    @Override
    public List<PlainTrack> list(int first, int last) {
        return client.sql(Queries.LIST)
                .params(first, last)
                .query(PlainTrack.class)
                .list();
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return reader.apply(PlainAlbum.assemble(
                client.sql(Queries.ALBUM_RANGE)
                        .params(first, last)
                        .query(PlainAlbum.class)
                        .list(),
                client.sql(Queries.TRACKS_OF_ALBUMS)
                        .params(first, last)
                        .query(PlainTrack.class)
                        .list()));
    }

    /** Bean mapping cannot fold the rows of a join, so they are read by hand. */
    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        return reader.apply(client.sql(Queries.ALBUM)
                .param(albumId)
                .query(JdbcContender::albums)
                .get(0));
    }

    @Override
    public PlainTrack insertOne(TrackData data) {
        PlainTrack track = PlainTrack.of(data);
        KeyHolder key = new GeneratedKeyHolder();
        // With no type for a null, Spring would ask the driver for it, which is a round trip on PostgreSQL.
        transactions.executeWithoutResult(status -> client.sql(Tables.INSERT_TRACK)
                .params(
                        track.getName(),
                        track.getAlbumId(),
                        track.getMediaTypeId(),
                        track.getGenreId(),
                        new SqlParameterValue(Types.VARCHAR, track.getComposer()),
                        track.getMilliseconds(),
                        track.getBytes(),
                        track.getUnitPrice())
                .update(key, "track_id"));
        track.setTrackId(key.getKeyAs(Integer.class));
        return track;
    }

    @Override
    public List<PlainTrack> insert(List<TrackData> data) {
        List<PlainTrack> tracks = data.stream().map(PlainTrack::of).toList();
        KeyHolder keys = new GeneratedKeyHolder();
        transactions.executeWithoutResult(status -> template.batchUpdate(
                connection -> connection.prepareStatement(Tables.INSERT_TRACK, new String[] {"track_id"}),
                new Batch(data),
                keys));
        for (int i = 0; i < tracks.size(); i++) {
            tracks.get(i).setTrackId((Integer) keys.getKeyList().get(i).get("track_id"));
        }
        return tracks;
    }

    @Override
    public void update(int trackId, int milliseconds) {
        transactions.executeWithoutResult(status -> {
            PlainTrack track = find(trackId);
            track.setMilliseconds(milliseconds);
            client.sql(Queries.UPDATE)
                    .params(track.getMilliseconds(), track.getTrackId())
                    .update();
        });
    }

    private record Batch(List<TrackData> tracks) implements BatchPreparedStatementSetter {
        @Override
        public void setValues(PreparedStatement statement, int index) throws SQLException {
            tracks.get(index).bind(statement);
        }

        @Override
        public int getBatchSize() {
            return tracks.size();
        }
    }
}
