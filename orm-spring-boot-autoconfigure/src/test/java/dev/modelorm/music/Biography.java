package dev.modelorm.music;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;

class Biography extends Model {
    Long id;
    final Ref<Artist> artist = Ref.empty();
}
