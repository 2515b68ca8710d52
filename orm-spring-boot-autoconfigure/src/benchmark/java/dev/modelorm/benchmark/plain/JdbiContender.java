package dev.modelorm.benchmark.plain;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.Tables;
import dev.modelorm.benchmark.data.TrackData;
import java.util.List;
import java.util.function.Function;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.mapper.RowMapper;
import org.jdbi.v3.core.mapper.reflect.BeanMapper;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.SqlStatement;

/** Jdbi's fluent API, with bean mappers that are made once. */
public final class JdbiContender implements Contender {

    private final RowMapper<PlainTrack> trackMapper = BeanMapper.of(PlainTrack.class);
    private final RowMapper<PlainAlbum> albumMapper = BeanMapper.of(PlainAlbum.class);
    private final Jdbi jdbi;

    public JdbiContender(Sandbox database) {
        jdbi = Jdbi.create(database.pool())
                .registerRowMapper(PlainTrack.class, trackMapper)
                .registerRowMapper(PlainAlbum.class, albumMapper);
    }

    @Override
    public PlainTrack find(int trackId) {
        return jdbi.withHandle(handle -> load(handle, trackId));
    }

    @Override
    public List<PlainTrack> list(int first, int last) {
        return jdbi.withHandle(handle ->
                handle.select(Queries.LIST, first, last).map(trackMapper).list());
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return jdbi.withHandle(handle -> reader.apply(PlainAlbum.assemble(
                handle.select(Queries.ALBUM_RANGE, first, last).map(albumMapper).list(),
                handle.select(Queries.TRACKS_OF_ALBUMS, first, last)
                        .map(trackMapper)
                        .list())));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        PlainAlbum found = jdbi.withHandle(handle -> handle.select(Queries.ALBUM, albumId)
                .reduceRows((PlainAlbum) null, (known, row) -> {
                    PlainAlbum album = known == null ? row.getRow(PlainAlbum.class) : known;
                    if (row.getColumn(1, Integer.class) != null) {
                        album.getTracks().add(row.getRow(PlainTrack.class));
                    }
                    return album;
                }));
        return reader.apply(found);
    }

    @Override
    public PlainTrack insertOne(TrackData data) {
        PlainTrack track = PlainTrack.of(data);
        jdbi.useTransaction(handle -> track.setTrackId(bind(handle.createUpdate(Tables.INSERT_TRACK), track)
                .executeAndReturnGeneratedKeys("track_id")
                .mapTo(Integer.class)
                .one()));
        return track;
    }

    @Override
    public List<PlainTrack> insert(List<TrackData> data) {
        List<PlainTrack> tracks = data.stream().map(PlainTrack::of).toList();
        List<Integer> keys = jdbi.inTransaction(handle -> {
            PreparedBatch batch = handle.prepareBatch(Tables.INSERT_TRACK);
            for (PlainTrack track : tracks) {
                bind(batch, track).add();
            }
            return batch.executePreparedBatch("track_id").mapTo(Integer.class).list();
        });
        for (int i = 0; i < tracks.size(); i++) {
            tracks.get(i).setTrackId(keys.get(i));
        }
        return tracks;
    }

    @Override
    public void update(int trackId, int milliseconds) {
        jdbi.useTransaction(handle -> {
            PlainTrack track = load(handle, trackId);
            track.setMilliseconds(milliseconds);
            handle.execute(Queries.UPDATE, track.getMilliseconds(), track.getTrackId());
        });
    }

    private static <S extends SqlStatement<S>> S bind(S statement, PlainTrack track) {
        return statement
                .bind(0, track.getName())
                .bind(1, track.getAlbumId())
                .bind(2, track.getMediaTypeId())
                .bind(3, track.getGenreId())
                .bind(4, track.getComposer())
                .bind(5, track.getMilliseconds())
                .bind(6, track.getBytes())
                .bind(7, track.getUnitPrice());
    }

    private PlainTrack load(Handle handle, int trackId) {
        return handle.select(Queries.FIND, trackId).map(trackMapper).one();
    }
}
