package dev.modelorm.internal.validation;

import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import jakarta.validation.valueextraction.ExtractedValue;
import jakarta.validation.valueextraction.UnwrapByDefault;
import jakarta.validation.valueextraction.ValueExtractor;
import java.util.ServiceLoader;

/** Lets a constraint such as {@code @NotNull} on a {@link Ref} speak of its target. Found through {@link ServiceLoader}. */
@UnwrapByDefault
public final class RefExtractor implements ValueExtractor<Ref<@ExtractedValue ?>> {

    @Override
    public void extractValues(Ref<?> ref, ValueReceiver receiver) {
        Model owner = Refs.owner(ref);
        // Skips a reference that has a key but cannot load yet, as in a request's body, so that it does not count as
        // null.
        if (ref.isLoaded()
                || ToOne.key(ref) == null
                || (owner != null && ModelState.of(owner).attachment() != null)) {
            receiver.value(null, ref.get());
        }
    }
}
