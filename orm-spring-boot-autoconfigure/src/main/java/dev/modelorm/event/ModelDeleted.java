package dev.modelorm.event;

import dev.modelorm.model.Model;
import org.springframework.core.ResolvableType;
import org.springframework.core.ResolvableTypeProvider;

/**
 * Published after a model's row was deleted, softly or for good, in the delete's transaction.
 *
 * @param model the deleted model
 */
public record ModelDeleted<T extends Model>(T model) implements ResolvableTypeProvider {

    @Override
    public ResolvableType getResolvableType() {
        return ResolvableType.forClassWithGenerics(ModelDeleted.class, model.getClass());
    }
}
