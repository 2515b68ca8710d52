package dev.modelorm.music;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

class Album extends Model {
    Long id;

    @NotBlank
    String title;

    final Ref<Artist> artist = Ref.empty();

    @HasMany(cascadeDelete = true)
    @Valid
    List<Track> tracks = new ArrayList<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    Album() {}

    Album(String title, Track... tracks) {
        this.title = title;
        this.tracks.addAll(List.of(tracks));
    }

    public Long getId() {
        return id;
    }

    public String getTitle() {
        return title;
    }

    public Artist getArtist() {
        return artist.get();
    }

    public List<Track> getTracks() {
        return tracks;
    }
}
