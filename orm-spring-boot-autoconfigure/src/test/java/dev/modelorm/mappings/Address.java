package dev.modelorm.mappings;

import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import jakarta.validation.constraints.NotBlank;
import java.io.Serializable;

record Address(
        @NotBlank String city,
        @Column(name = "zip_code", length = 10) String zip,
        @Embedded Spot spot) implements Serializable {

    record Spot(double north, double east) implements Serializable {}

    Address(String city, String zip) {
        this(city, zip, null);
    }
}
