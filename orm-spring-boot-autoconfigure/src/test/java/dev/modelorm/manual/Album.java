package dev.modelorm.manual;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

class Album extends Model {
    Long id;

    @NotBlank
    String title;

    Integer releaseYear;
    final Ref<Artist> artist = Ref.empty(); // the column artist_id

    @HasMany(cascadeDelete = true)
    List<Track> tracks = new ArrayList<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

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
