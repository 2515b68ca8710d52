package dev.modelorm.music;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

class Artist extends Model {
    Long id;
    String name;

    @HasMany(orderBy = "title", cascadeDelete = true)
    List<Album> albums = new ArrayList<>();

    @HasOne
    final Ref<Biography> biography = Ref.empty();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    Artist() {}

    Artist(String name, Album... albums) {
        this.name = name;
        this.albums.addAll(List.of(albums));
    }

    public String getName() {
        return name;
    }

    public List<Album> getAlbums() {
        return albums;
    }
}
