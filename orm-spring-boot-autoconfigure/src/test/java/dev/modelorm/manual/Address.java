package dev.modelorm.manual;

import jakarta.validation.constraints.NotBlank;

record Address(@NotBlank String city, String zip) {}
