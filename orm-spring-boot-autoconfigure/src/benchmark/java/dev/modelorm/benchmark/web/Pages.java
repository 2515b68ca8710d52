package dev.modelorm.benchmark.web;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.TrackView;
import java.util.List;

/** All that differs between the web applications: how they reach their data. */
public interface Pages {

    /** One page of tracks, and the number of them on all pages. */
    record Listing(List<? extends TrackView> tracks, long total) {}

    /** The album with its artist and tracks. */
    AlbumView album(int albumId);

    /** A page, counted from 0, of the tracks in a range of keys, in the order of their keys. */
    Listing tracks(int first, int last, int page, int size);

    /** Loads the track, changes its length and saves it, in a transaction. */
    TrackView update(int trackId, int milliseconds);
}
