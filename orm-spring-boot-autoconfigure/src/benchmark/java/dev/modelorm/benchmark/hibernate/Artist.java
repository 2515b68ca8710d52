package dev.modelorm.benchmark.hibernate;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** An artist as Hibernate maps it. */
@Entity
public class Artist {
    @Id
    private Integer artistId;

    private String name;

    public String getName() {
        return name;
    }
}
