package dev.modelorm.sequences;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A model with an embedded value, each kind of value collection, and children that cannot live without it. */
class Crate extends Model {

    static final String[] TABLES = {
        "crate(id bigint primary key, size_width int, size_height int)",
        "crate_tags(crate_id bigint, tags int)",
        "crate_prices(crate_id bigint, prices_key int, prices int)",
        "crate_steps(crate_id bigint, steps_order int, steps int)",
        "item(id int primary key, crate_id bigint)"
    };

    record Size(int width, int height) {}

    static class Item extends Model {
        Integer id;
        final Ref<Crate> crate = Ref.empty();
    }

    Long id;

    @Embedded
    Size size;

    @Values
    Set<Integer> tags = new HashSet<>();

    @Values
    Map<Integer, Integer> prices = new HashMap<>();

    @Values
    List<Integer> steps = new ArrayList<>();

    @HasMany(deleteOrphans = true)
    List<Item> items = new ArrayList<>();

    /** One part in collections that the library knows nothing of, and so does not load again. */
    Crate plainCopyOf(String part) {
        Crate copy = new Crate();
        copy.id = id;
        switch (part) {
            case "tag" -> copy.tags.addAll(tags);
            case "price" -> copy.prices.putAll(prices);
            case "steps" -> copy.steps.addAll(steps);
            case "item" -> copy.items.addAll(items);
            default -> copy.size = size;
        }
        return copy;
    }
}
