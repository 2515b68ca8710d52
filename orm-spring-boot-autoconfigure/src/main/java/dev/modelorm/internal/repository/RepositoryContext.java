package dev.modelorm.internal.repository;

import dev.modelorm.internal.manager.DefaultModelManager;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.manager.RepositoryAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.read.Projector;
import dev.modelorm.model.Model;

/**
 * What all methods of one repository share.
 *
 * @param validates whether declared SQL is put to the database at start-up
 * @param runsAsync whether the application has enabled {@code @Async}
 */
record RepositoryContext(
        RepositoryAccess access,
        DefaultModelManager models,
        Class<? extends Model> model,
        Projector projector,
        boolean validates,
        boolean runsAsync) {

    Orm orm() {
        return access.orm();
    }

    ModelType type() {
        return models.typeOf(model);
    }
}
