package dev.modelorm.fleet;

import dev.modelorm.model.Model;

public class Permit extends Model {
    Long id;
    String zone;

    Permit() {}

    Permit(String zone) {
        this.zone = zone;
    }
}
