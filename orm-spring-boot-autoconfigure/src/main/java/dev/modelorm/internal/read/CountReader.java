package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Reads {@code count(relation)} for models that are in hand. Thread-safe. */
public final class CountReader {

    private final Reader reader;

    public CountReader(Reader reader) {
        this.reader = reader;
    }

    /** In the owners' order; 0 for one whose row is gone. */
    public List<Long> read(ModelTable table, List<Model> owners, Relation relation) {
        List<Attribute> by = table.type().identifying();
        List<List<Object>> keys =
                owners.stream().map(owner -> keyOf(owner, by, relation)).toList();
        QuerySpec spec = new QuerySpec(table, Visibility.ALL)
                .selecting(Lists.plus(
                        by.stream().map(table.type()::distinctName).toList(), "count(" + relation.name() + ")"));
        spec.unscoped = true;
        Map<Object, Long> counts = new HashMap<>();
        for (List<List<Object>> batch : KeyedLoader.batches(by, new LinkedHashSet<>(keys))) {
            Plan plan = reader.compile(spec).projection(List.of());
            KeyCondition.add(plan.select(), table, by, batch);
            for (@Nullable Object[] row : reader.fetcher.values(plan.prepared(), spec)) {
                counts.put(
                        Keys.identity(
                                by,
                                Arrays.stream(row, 0, by.size())
                                        .map(Objects::requireNonNull)
                                        .toList()),
                        (Long) requireNonNull(row[by.size()]));
            }
        }
        return keys.stream()
                .map(key -> counts.getOrDefault(Keys.identity(by, key), 0L))
                .toList();
    }

    private static List<Object> keyOf(Model owner, List<Attribute> by, Relation relation) {
        List<Object> key = Keys.values(by, requireNonNull(ModelState.of(owner).stored()));
        if (key == null) {
            throw new InvalidDataAccessApiUsageException("Cannot count " + relation
                    + " of a model that has no key. Select count(" + relation.name() + ") instead.");
        }
        return key;
    }
}
