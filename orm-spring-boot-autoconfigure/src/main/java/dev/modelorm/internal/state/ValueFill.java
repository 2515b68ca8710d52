package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One load of one value collection, for a model and those of its siblings that would need a load of their own. */
public final class ValueFill {

    private record Expectation(HeldValues held, HeldValues.@Nullable Contents before) {}

    private final ValueCollection collection;
    private final List<Model> owners = new ArrayList<>();
    private final List<Expectation> expectations = new ArrayList<>();

    public ValueFill(ValueCollection collection) {
        this.collection = collection;
    }

    public List<Model> owners() {
        return owners;
    }

    /** Tells whether the model needs the load. */
    public boolean add(Model model) {
        ModelState state = ModelState.of(model);
        HeldValues held = state.isFresh() ? null : state.values(collection);
        if (held == null || !held.needsLoad()) {
            return false;
        }
        owners.add(model);
        return expectations.add(new Expectation(held, held.contents()));
    }

    public void addSiblings(Model model, Predicate<Model> allowed) {
        HeldValues held = ModelState.of(model).values(collection);
        Siblings.offer(
                model, held != null && held.contents() != null, sibling -> allowed.test(sibling) && add(sibling));
    }

    /** Delivers each owner's rows. {@code read} must have been taken before the query ran. */
    public void finish(List<List<Entry>> found, Identities identities, ReadStamp read) {
        for (int i = 0; i < expectations.size(); i++) {
            expectations
                    .get(i)
                    .held()
                    .deliver(expectations.get(i).before(), found.get(i), read, identities.isSuspended(owners.get(i)));
        }
    }
}
