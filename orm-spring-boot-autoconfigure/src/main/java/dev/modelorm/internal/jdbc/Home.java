package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.mapping.ModelType;

/** What a model is linked to once it is loaded, saved or attached. */
public interface Home {

    ModelType type();

    Persistence persistence();
}
