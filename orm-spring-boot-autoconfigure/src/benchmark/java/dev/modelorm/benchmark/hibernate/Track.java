package dev.modelorm.benchmark.hibernate;

import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.SequenceGenerator;
import java.math.BigDecimal;

/** A track as Hibernate maps it. */
@Entity
public class Track implements TrackView {
    // An identity column would turn batching off.
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "track_keys")
    @SequenceGenerator(name = "track_keys", sequenceName = "track_keys", allocationSize = 1000)
    private Integer trackId;

    private String name;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "album_id")
    private Album album;

    private int mediaTypeId;
    private Integer genreId;
    private String composer;
    private int milliseconds;
    private Integer bytes;
    private BigDecimal unitPrice;

    protected Track() {}

    Track(TrackData data, Album album) {
        name = data.name();
        this.album = album;
        mediaTypeId = data.mediaTypeId();
        genreId = data.genreId();
        composer = data.composer();
        milliseconds = data.milliseconds();
        bytes = data.bytes();
        unitPrice = data.unitPrice();
    }

    @Override
    public Integer getTrackId() {
        return trackId;
    }

    @Override
    public String getName() {
        return name;
    }

    @Override
    public Integer getAlbumId() {
        return album.getAlbumId();
    }

    @Override
    public int getMediaTypeId() {
        return mediaTypeId;
    }

    @Override
    public Integer getGenreId() {
        return genreId;
    }

    @Override
    public String getComposer() {
        return composer;
    }

    @Override
    public int getMilliseconds() {
        return milliseconds;
    }

    @Override
    public Integer getBytes() {
        return bytes;
    }

    @Override
    public BigDecimal getUnitPrice() {
        return unitPrice;
    }

    public void setMilliseconds(int milliseconds) {
        this.milliseconds = milliseconds;
    }
}
