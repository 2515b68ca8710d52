package dev.modelorm.event;

import dev.modelorm.model.Model;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.core.ResolvableTypeProvider;

/**
 * Published after a model's row was inserted or updated, in the save's transaction.
 *
 * @param model the saved model
 * @param created whether the row was inserted
 * @param changedProperties what the application changed; keys, stamps and versions that the library set are left out
 */
public record ModelSaved<T extends Model>(T model, boolean created, Set<String> changedProperties)
        implements ResolvableTypeProvider {

    @Override
    public ResolvableType getResolvableType() {
        return ResolvableType.forClassWithGenerics(ModelSaved.class, model.getClass());
    }
}
