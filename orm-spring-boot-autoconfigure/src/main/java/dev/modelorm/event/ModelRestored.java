package dev.modelorm.event;

import dev.modelorm.model.Model;
import org.springframework.core.ResolvableType;
import org.springframework.core.ResolvableTypeProvider;

/**
 * Published after a softly deleted row was brought back, in the same transaction.
 *
 * @param model the restored model
 */
public record ModelRestored<T extends Model>(T model) implements ResolvableTypeProvider {

    @Override
    public ResolvableType getResolvableType() {
        return ResolvableType.forClassWithGenerics(ModelRestored.class, model.getClass());
    }
}
