package dev.modelorm.benchmark.ebean;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** An artist as Ebean maps it. */
@Entity
public class Artist {
    @Id
    private Integer artistId;

    private String name;

    public String getName() {
        return name;
    }
}
