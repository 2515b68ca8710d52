package dev.modelorm.manual;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;

class Track extends Model {
    Long id;

    @NotBlank
    String name;

    Integer seconds;
    final Ref<Album> album = Ref.empty();

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;

    Track() {}

    Track(String name, int seconds) {
        this.name = name;
        this.seconds = seconds;
    }

    public String getName() {
        return name;
    }

    public Integer getSeconds() {
        return seconds;
    }
}
