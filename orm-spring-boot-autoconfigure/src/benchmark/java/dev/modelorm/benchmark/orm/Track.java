package dev.modelorm.benchmark.orm;

import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.math.BigDecimal;

/** A track as Model ORM maps it, with two hooks so that calling them is part of every figure. */
public class Track extends Model implements TrackView {
    @Id
    private Integer trackId;

    private String name;
    private final Ref<Album> album = Ref.empty();
    private int mediaTypeId;
    private Integer genreId;
    private String composer;
    private int milliseconds;
    private Integer bytes;
    private BigDecimal unitPrice;
    private transient int seconds;

    protected Track() {}

    Track(TrackData data) {
        name = data.name();
        album.setKey(data.albumId());
        mediaTypeId = data.mediaTypeId();
        genreId = data.genreId();
        composer = data.composer();
        milliseconds = data.milliseconds();
        bytes = data.bytes();
        unitPrice = data.unitPrice();
    }

    @Override
    protected void afterLoad() {
        seconds = milliseconds / 1000;
    }

    @Override
    protected void onSave() {
        name = name.strip();
    }

    public int getSeconds() {
        return seconds;
    }

    public Album getAlbum() {
        return album.get();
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
        return (Integer) album.key();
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
