package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.mapping.ModelType;

/** What ties a model to one application once it is loaded, saved or attached: its mapping, and where to save it. */
public interface Attachment {

    ModelType type();

    Persistence persistence();
}
