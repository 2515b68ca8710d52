package dev.modelorm.benchmark.orm;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;

/** An album as Model ORM maps it. */
public class Album extends Model implements AlbumView {
    @Id
    private Integer albumId;

    private String title;
    private final Ref<Artist> artist = Ref.empty();

    @HasMany
    private List<Track> tracks = new ArrayList<>();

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
        return artist.get().getName();
    }

    @Override
    public List<Track> getTracks() {
        return tracks;
    }
}
