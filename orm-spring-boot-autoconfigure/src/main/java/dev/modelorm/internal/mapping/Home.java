package dev.modelorm.internal.mapping;

/** What a model is linked to once it is loaded, saved or attached. */
public interface Home {

    ModelType type();

    Persistence persistence();
}
