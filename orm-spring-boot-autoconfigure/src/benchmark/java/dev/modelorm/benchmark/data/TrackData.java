package dev.modelorm.benchmark.data;

import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** A track's eight columns beside the key. */
public record TrackData(
        String name,
        Integer albumId,
        int mediaTypeId,
        Integer genreId,
        String composer,
        int milliseconds,
        Integer bytes,
        BigDecimal unitPrice) {

    /** Copies what a contender holds. */
    public static TrackData of(TrackView track) {
        return new TrackData(
                track.getName(),
                track.getAlbumId(),
                track.getMediaTypeId(),
                track.getGenreId(),
                track.getComposer(),
                track.getMilliseconds(),
                track.getBytes(),
                track.getUnitPrice());
    }

    /** The same track with another length. */
    public TrackData lasting(int length) {
        return new TrackData(name, albumId, mediaTypeId, genreId, composer, length, bytes, unitPrice);
    }

    /** Sets the first eight parameters. */
    public void bind(PreparedStatement statement) throws SQLException {
        statement.setString(1, name);
        statement.setInt(2, albumId);
        statement.setInt(3, mediaTypeId);
        statement.setInt(4, genreId);
        statement.setString(5, composer);
        statement.setInt(6, milliseconds);
        statement.setInt(7, bytes);
        statement.setBigDecimal(8, unitPrice);
    }
}
