package dev.modelorm.benchmark.hibernate;

import dev.modelorm.benchmark.data.AlbumView;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.List;

/** An album as Hibernate maps it. */
@Entity
public class Album implements AlbumView {
    @Id
    private Integer albumId;

    private String title;

    @ManyToOne(fetch = FetchType.LAZY)
    @JoinColumn(name = "artist_id")
    private Artist artist;

    @OneToMany(mappedBy = "album")
    private List<Track> tracks;

    @Override
    public Integer getAlbumId() {
        return albumId;
    }

    @Override
    public String getTitle() {
        return title;
    }

    @Override
    public String getArtistName() {
        return artist.getName();
    }

    @Override
    public List<Track> getTracks() {
        return tracks;
    }
}
