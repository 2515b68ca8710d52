package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the saves that hooks started have asked of a model whose own save had begun. It ends with that save. */
public final class Requests {

    private final List<Attribute> columns = new ArrayList<>();
    private final List<ValueCollection> collections = new ArrayList<>(0);

    Requests() {}

    /** Null if no inner save has asked for anything. */
    public static @Nullable Requests of(Model model) {
        return ModelState.of(model).requests();
    }

    /** Notes what an inner save would have written. */
    public static void add(Model model, List<Attribute> columns, List<ValueCollection> collections) {
        Requests requests = ModelState.of(model).openRequests();
        columns.stream().filter(column -> !requests.include(column)).forEach(requests.columns::add);
        collections.stream().filter(values -> !requests.include(values)).forEach(requests.collections::add);
    }

    public boolean include(Attribute column) {
        return columns.contains(column);
    }

    public boolean include(ValueCollection collection) {
        return collections.contains(collection);
    }
}
