package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.core.RowCallbackHandler;

/**
 * What the rows of the crates should hold, each fact under a name such as "1 tag 7" or "2 width". The same form serves
 * for an instance's unsaved edits, where null takes a fact away.
 */
final class CrateFacts {

    private CrateFacts() {}

    static Map<String, Object> reset(JdbcTemplate jdbc) {
        Stream.of("crate", "crate_tags", "crate_prices", "crate_steps", "item")
                .forEach(table -> jdbc.update("delete from " + table));
        jdbc.update("insert into crate values (1, 0, 0), (2, 0, 0)");
        jdbc.update("insert into crate_tags values (1, 1), (1, 2), (2, 1)");
        jdbc.update("insert into crate_prices values (1, 0, 0), (2, 1, 0)");
        jdbc.update("insert into crate_steps values (1, 0, 1), (1, 1, 2)");
        jdbc.update("insert into item values (1, 1), (2, 1), (3, 2)");
        return stored(jdbc);
    }

    static Map<String, Object> stored(JdbcTemplate jdbc) {
        Map<String, Object> facts = new TreeMap<>();
        Map<String, List<Integer>> steps = Map.of("1 steps", new ArrayList<>(), "2 steps", new ArrayList<>());
        RowCallbackHandler gather = row -> {
            String name = row.getInt(1) + " " + row.getString(2).strip();
            if (steps.containsKey(name)) {
                steps.get(name).add(row.getInt(4));
            } else {
                assertThat(facts.put(row.getInt(3) < 0 ? name : name + " " + row.getInt(3), row.getInt(4)))
                        .as("a second row for %s", name)
                        .isNull();
            }
        };
        jdbc.query("""
                select id, 'height', -1, size_height from crate
                union all select id, 'width', -1, size_width from crate
                union all select crate_id, 'tag', tags, 1 from crate_tags
                union all select crate_id, 'price', prices_key, prices from crate_prices
                union all select crate_id, 'steps', steps_order, steps from crate_steps
                union all select crate_id, 'item', id, 1 from item
                order by 3""", gather);
        facts.putAll(steps);
        return facts;
    }

    /** What one part of a crate shows. Looking at one alone leaves the others unloaded, or as old as they are. */
    static Map<String, Object> shown(Crate crate, String part) {
        Map<String, Object> facts = new TreeMap<>();
        String name = crate.id + " " + part;
        switch (part) {
            case "width" -> facts.put(name, crate.size.width());
            case "height" -> facts.put(name, crate.size.height());
            case "tag" -> crate.tags.forEach(tag -> facts.put(name + " " + tag, 1));
            case "price" -> crate.prices.forEach((key, price) -> facts.put(name + " " + key, price));
            case "steps" -> facts.put(name, List.copyOf(crate.steps));
            default -> crate.items.forEach(item -> facts.merge(name + " " + item.id, 1, (first, second) -> "twice"));
        }
        return facts;
    }

    static Map<String, Object> about(Map<String, Object> facts, Crate crate, String part) {
        Map<String, Object> chosen = new TreeMap<>(facts);
        chosen.keySet().removeIf(name -> !name.startsWith(crate.id + " " + part));
        return chosen;
    }
}
