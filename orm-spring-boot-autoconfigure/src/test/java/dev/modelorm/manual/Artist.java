package dev.modelorm.manual;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;

class Artist extends Model {
    Long id;
    String name;

    @HasMany(orderBy = "releaseYear desc")
    List<Album> albums = new ArrayList<>();
}
