package dev.modelorm.benchmark.orm;

import dev.modelorm.model.Id;
import dev.modelorm.model.Model;

/** An artist as Model ORM maps it. */
public class Artist extends Model {
    @Id
    private Integer artistId;

    private String name;

    public Integer getArtistId() {
        return artistId;
    }

    public String getName() {
        return name;
    }
}
