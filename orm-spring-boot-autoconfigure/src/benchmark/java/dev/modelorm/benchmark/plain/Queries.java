package dev.modelorm.benchmark.plain;

/** The SQL of the contenders that write their own. */
public final class Queries {

    public static final String TRACKS =
            "select track_id, name, album_id, media_type_id, genre_id, composer, milliseconds, bytes, unit_price from track";
    public static final String ALBUMS =
            "select a.album_id, a.title, r.name as artist_name from album a join artist r on r.artist_id = a.artist_id";
    /** A row for each track, with its album and artist. */
    public static final String JOINED = """
            select t.track_id, t.name, a.album_id, t.media_type_id, t.genre_id, t.composer, t.milliseconds, t.bytes,
              t.unit_price, a.title, r.name as artist_name
            from album a join artist r on r.artist_id = a.artist_id left join track t on t.album_id = a.album_id""";

    static final String GRAPH = JOINED + " where a.album_id between ? and ? order by a.album_id";
    static final String ALBUM = JOINED + " where a.album_id = ?";
    static final String FIND = TRACKS + " where track_id = ?";
    static final String LIST = TRACKS + " where track_id between ? and ? order by track_id";
    static final String ALBUM_RANGE = ALBUMS + " where a.album_id between ? and ? order by a.album_id";
    static final String TRACKS_OF_ALBUMS = TRACKS + " where album_id between ? and ?";
    static final String UPDATE = "update track set milliseconds = ? where track_id = ?";

    private Queries() {}
}
