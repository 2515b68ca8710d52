package dev.modelorm.benchmark.jooq;

import static org.jooq.impl.DSL.field;
import static org.jooq.impl.DSL.table;
import static org.jooq.impl.DSL.unquotedName;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.plain.PlainAlbum;
import dev.modelorm.benchmark.plain.PlainTrack;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jooq.DSLContext;
import org.jooq.DataType;
import org.jooq.Field;
import org.jooq.Record9;
import org.jooq.Records;
import org.jooq.SQLDialect;
import org.jooq.SelectJoinStep;
import org.jooq.Table;
import org.jooq.conf.Settings;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;

/** jOOQ's DSL over typed fields, as its generator would declare them, mapping through constructor references. */
public final class JooqContender implements Contender {

    private static final Table<?> TRACK = table(unquotedName("track"));
    private static final Field<Integer> TRACK_ID = column(TRACK, "track_id", SQLDataType.INTEGER);
    private static final Field<String> NAME = column(TRACK, "name", SQLDataType.VARCHAR(200));
    private static final Field<Integer> TRACK_ALBUM = column(TRACK, "album_id", SQLDataType.INTEGER);
    private static final Field<Integer> MEDIA_TYPE = column(TRACK, "media_type_id", SQLDataType.INTEGER);
    private static final Field<Integer> GENRE = column(TRACK, "genre_id", SQLDataType.INTEGER);
    private static final Field<String> COMPOSER = column(TRACK, "composer", SQLDataType.VARCHAR(220));
    private static final Field<Integer> MILLISECONDS = column(TRACK, "milliseconds", SQLDataType.INTEGER);
    private static final Field<Integer> BYTES = column(TRACK, "bytes", SQLDataType.INTEGER);
    private static final Field<BigDecimal> UNIT_PRICE = column(TRACK, "unit_price", SQLDataType.NUMERIC(10, 2));

    private static final Table<?> ALBUM = table(unquotedName("album"));
    private static final Field<Integer> ALBUM_ID = column(ALBUM, "album_id", SQLDataType.INTEGER);
    private static final Field<String> TITLE = column(ALBUM, "title", SQLDataType.VARCHAR(160));
    private static final Field<Integer> ALBUM_ARTIST = column(ALBUM, "artist_id", SQLDataType.INTEGER);

    private static final Table<?> ARTIST = table(unquotedName("artist"));
    private static final Field<Integer> ARTIST_ID = column(ARTIST, "artist_id", SQLDataType.INTEGER);
    private static final Field<String> ARTIST_NAME = column(ARTIST, "name", SQLDataType.VARCHAR(120));

    private final DSLContext jooq;

    public JooqContender(Sandbox database) {
        System.setProperty("org.jooq.no-logo", "true");
        System.setProperty("org.jooq.no-tips", "true");
        jooq = DSL.using(
                database.pool(),
                database.engine() == Engine.H2 ? SQLDialect.H2 : SQLDialect.POSTGRES,
                new Settings().withExecuteLogging(false).withFetchWarnings(false));
    }

    @Override
    public PlainTrack find(int trackId) {
        return load(jooq, trackId);
    }

    @Override
    public List<PlainTrack> list(int first, int last) {
        return tracks(jooq)
                .where(TRACK_ID.between(first, last))
                .orderBy(TRACK_ID)
                .fetch(Records.mapping(PlainTrack::new));
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        List<PlainAlbum> albums = jooq.select(ALBUM_ID, TITLE, ARTIST_NAME)
                .from(ALBUM)
                .join(ARTIST)
                .on(ARTIST_ID.eq(ALBUM_ARTIST))
                .where(ALBUM_ID.between(first, last))
                .orderBy(ALBUM_ID)
                .fetch(Records.mapping(PlainAlbum::new));
        List<PlainTrack> tracks =
                tracks(jooq).where(TRACK_ALBUM.between(first, last)).fetch(Records.mapping(PlainTrack::new));
        return reader.apply(PlainAlbum.assemble(albums, tracks));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        var rows = jooq.select(
                        TITLE,
                        ARTIST_NAME,
                        TRACK_ID,
                        NAME,
                        MEDIA_TYPE,
                        GENRE,
                        COMPOSER,
                        MILLISECONDS,
                        BYTES,
                        UNIT_PRICE)
                .from(ALBUM)
                .join(ARTIST)
                .on(ARTIST_ID.eq(ALBUM_ARTIST))
                .leftJoin(TRACK)
                .on(TRACK_ALBUM.eq(ALBUM_ID))
                .where(ALBUM_ID.eq(albumId))
                .fetch();
        PlainAlbum album =
                new PlainAlbum(albumId, rows.get(0).value1(), rows.get(0).value2());
        for (var row : rows) {
            if (row.value3() != null) {
                album.getTracks()
                        .add(new PlainTrack(
                                row.value3(),
                                row.value4(),
                                albumId,
                                row.value5(),
                                row.value6(),
                                row.value7(),
                                row.value8(),
                                row.value9(),
                                row.value10()));
            }
        }
        return reader.apply(album);
    }

    /** The statement of {@link #insert}, with one row. */
    @Override
    public PlainTrack insertOne(TrackData data) {
        return insert(List.of(data)).get(0);
    }

    /** One multi-row statement, because jOOQ's batches return no keys. */
    @Override
    public List<PlainTrack> insert(List<TrackData> data) {
        List<PlainTrack> tracks = data.stream().map(PlainTrack::of).toList();
        List<Integer> keys = jooq.transactionResult(transaction -> {
            var insert = transaction
                    .dsl()
                    .insertInto(TRACK, NAME, TRACK_ALBUM, MEDIA_TYPE, GENRE, COMPOSER, MILLISECONDS, BYTES, UNIT_PRICE);
            for (PlainTrack track : tracks) {
                insert = insert.values(
                        track.getName(),
                        track.getAlbumId(),
                        track.getMediaTypeId(),
                        track.getGenreId(),
                        track.getComposer(),
                        track.getMilliseconds(),
                        track.getBytes(),
                        track.getUnitPrice());
            }
            return insert.returningResult(TRACK_ID).fetch(TRACK_ID);
        });
        for (int i = 0; i < tracks.size(); i++) {
            tracks.get(i).setTrackId(keys.get(i));
        }
        return tracks;
    }

    @Override
    public void update(int trackId, int milliseconds) {
        jooq.transaction(transaction -> {
            PlainTrack track = load(transaction.dsl(), trackId);
            track.setMilliseconds(milliseconds);
            transaction
                    .dsl()
                    .update(TRACK)
                    .set(MILLISECONDS, track.getMilliseconds())
                    .where(TRACK_ID.eq(track.getTrackId()))
                    .execute();
        });
    }

    private static PlainTrack load(DSLContext jooq, int trackId) {
        return tracks(jooq).where(TRACK_ID.eq(trackId)).fetchSingle(Records.mapping(PlainTrack::new));
    }

    private static SelectJoinStep<
                    Record9<Integer, String, Integer, Integer, Integer, String, Integer, Integer, BigDecimal>>
            tracks(DSLContext jooq) {
        return jooq.select(TRACK_ID, NAME, TRACK_ALBUM, MEDIA_TYPE, GENRE, COMPOSER, MILLISECONDS, BYTES, UNIT_PRICE)
                .from(TRACK);
    }

    private static <T> Field<T> column(Table<?> table, String name, DataType<T> type) {
        return field(unquotedName(table.getName(), name), type);
    }
}
