package dev.modelorm.benchmark.data;

import java.math.BigDecimal;

/** What every contender's track class can tell, so that one check serves them all. */
public interface TrackView {
    Integer getTrackId();

    String getName();

    Integer getAlbumId();

    int getMediaTypeId();

    Integer getGenreId();

    String getComposer();

    int getMilliseconds();

    Integer getBytes();

    BigDecimal getUnitPrice();
}
