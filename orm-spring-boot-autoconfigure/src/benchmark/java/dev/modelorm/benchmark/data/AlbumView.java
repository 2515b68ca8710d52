package dev.modelorm.benchmark.data;

import java.util.List;

/** What every contender's album class can tell. */
public interface AlbumView {
    Integer getAlbumId();

    String getTitle();

    String getArtistName();

    List<? extends TrackView> getTracks();
}
