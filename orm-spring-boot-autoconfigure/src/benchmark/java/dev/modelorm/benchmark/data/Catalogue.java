package dev.modelorm.benchmark.data;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;

/** The generated data. Each row is a function of its key, so any result can be checked. */
public final class Catalogue {

    public static final int TRACKS_PER_ALBUM = 10;
    public static final int ALBUMS_PER_ARTIST = 4;

    private Catalogue() {}

    public static String artistName(int artistId) {
        return "Artist number " + artistId;
    }

    public static String albumTitle(int albumId) {
        return "The album with the number " + albumId;
    }

    public static int artistOf(int albumId) {
        return (albumId - 1) / ALBUMS_PER_ARTIST + 1;
    }

    public static int albumOf(int trackId) {
        return (trackId - 1) / TRACKS_PER_ALBUM + 1;
    }

    public static TrackData track(int trackId) {
        return new TrackData(
                "Track number " + trackId,
                albumOf(trackId),
                trackId % 5 + 1,
                trackId % 25 + 1,
                trackId % 4 == 0 ? null : "Composer number " + trackId % 800,
                120_000 + trackId * 37 % 300_000,
                4_000_000 + trackId * 101,
                BigDecimal.valueOf(trackId % 2 * 100L + 99, 2));
    }

    /** The tracks from one key to another, both included. */
    public static List<TrackData> tracks(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(Catalogue::track).toList();
    }
}
