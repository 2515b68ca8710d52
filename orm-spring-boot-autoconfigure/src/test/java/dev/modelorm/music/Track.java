package dev.modelorm.music;

import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotBlank;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Set;

class Track extends Model {
    Long id;

    @NotBlank
    String name;

    Integer seconds;
    BigDecimal price;
    final Ref<Album> album = Ref.empty();

    @ManyToMany
    Set<Playlist> playlists = new LinkedHashSet<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    Track() {}

    Track(String name, Integer seconds) {
        this.name = name;
        this.seconds = seconds;
        this.price = new BigDecimal("0.10");
    }

    public String getName() {
        return name;
    }

    public Integer getSeconds() {
        return seconds;
    }

    public BigDecimal getPrice() {
        return price;
    }

    public Album getAlbum() {
        return album.get();
    }
}
