package dev.modelorm.state;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;

class Sign extends Model {

    Long id;
    String text;
    final Ref<Shelf> shelf = Ref.empty();

    @Version
    int version;
}
