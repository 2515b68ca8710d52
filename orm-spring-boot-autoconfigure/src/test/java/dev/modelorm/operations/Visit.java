package dev.modelorm.operations;

import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;

class Visit extends Model {
    Long id;
    String page;
    final Ref<Visit> previous = Ref.empty();

    @Json
    Details details;

    record Details(String browser) {}
}
