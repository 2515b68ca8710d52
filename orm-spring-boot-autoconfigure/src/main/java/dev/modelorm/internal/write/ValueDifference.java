package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.mapping.ValueCollection.Entry;
import dev.modelorm.internal.read.ValueReader;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What turns the rows of one value collection into what the application wants. Its edits are made to the rows as they
 * are now, so those of others stay.
 */
final class ValueDifference {

    /** An entry to delete, and how many equal rows the statement must hit. */
    record Removal(Entry entry, int rows) {}

    record Replacement(Entry before, Entry after) {}

    final List<Removal> removals = new ArrayList<>();
    final List<Replacement> replacements = new ArrayList<>();
    final List<Entry> additions = new ArrayList<>();

    /** The rows afterwards, in the order in which they load. */
    final List<Entry> result = new ArrayList<>();

    private final ValueCollection collection;

    /**
     * Compares the application's entries with the stored ones.
     *
     * @param present the rows as they are now
     * @param base the rows as they were when the application began to edit them
     */
    ValueDifference(ValueTable table, List<Entry> present, List<Entry> base, List<Entry> wanted) {
        this.collection = table.collection();
        if (table.key() == null) {
            byValue(present, base, wanted);
        } else if (collection.kind() == ValueCollection.Kind.MAP) {
            byKey(present, base, wanted);
        } else {
            byPosition(present, wanted);
        }
        ValueReader.sort(result);
    }

    private void byValue(List<Entry> present, List<Entry> base, List<Entry> wanted) {
        Map<Object, List<Entry>> now = alike(present);
        Map<Object, List<Entry>> before = alike(base);
        Map<Object, List<Entry>> after = alike(wanted);
        alike(Lists.concat(present, wanted)).forEach((value, entries) -> {
            Entry entry = new Entry(null, entries.get(0).parts());
            int rows = now.getOrDefault(value, List.of()).size();
            int had = before.getOrDefault(value, List.of()).size();
            int has = after.getOrDefault(value, List.of()).size();
            int target = collection.kind() != ValueCollection.Kind.SET
                    ? Math.max(0, rows + has - had)
                    : (had == 0) == (has == 0) ? rows : has == 0 ? 0 : Math.max(1, rows);
            // Equal rows cannot be told apart, so all go, and some come back.
            if (target < rows) {
                removals.add(new Removal(entry, rows));
            }
            additions.addAll(Collections.nCopies(target < rows ? target : target - rows, entry));
            result.addAll(Collections.nCopies(target, entry));
        });
    }

    private void byKey(List<Entry> present, List<Entry> base, List<Entry> wanted) {
        Map<@Nullable Object, Entry> now = keyed(present);
        Map<@Nullable Object, Entry> before = keyed(base);
        Map<@Nullable Object, Entry> after = keyed(wanted);
        if (after.size() < wanted.size()) {
            throw new InvalidValueException(
                    collection + " has two keys that their column would hold as one. Remove one.");
        }
        keyed(Lists.concat(present, wanted))
                .keySet()
                .forEach(key ->
                        change(now.get(key), isSame(before.get(key), after.get(key)) ? now.get(key) : after.get(key)));
    }

    /** Stored positions are kept, whatever they start at. */
    private void byPosition(List<Entry> present, List<Entry> wanted) {
        int position = -1;
        for (int i = 0; i < Math.max(present.size(), wanted.size()); i++) {
            Entry row = i < present.size() ? present.get(i) : null;
            if (row != null && (!(row.key() instanceof Integer stored) || (i > 0 && stored == position))) {
                throw new InvalidValueException("A position of " + collection
                        + " is NULL or comes twice, so its rows cannot be told apart. Number them.");
            }
            position = row != null ? (Integer) requireNonNull(row.key()) : position + 1;
            change(row, i < wanted.size() ? new Entry(position, wanted.get(i).parts()) : null);
        }
    }

    private void change(@Nullable Entry row, @Nullable Entry target) {
        if (target != null) {
            result.add(target);
        }
        if (row == null && target != null) {
            additions.add(target);
        } else if (row != null && target == null) {
            removals.add(new Removal(row, 1));
        } else if (row != null && target != null && !isSame(row, target)) {
            replacements.add(new Replacement(row, target));
        }
    }

    private boolean isSame(@Nullable Entry one, @Nullable Entry other) {
        return (one == null || other == null)
                ? (one == null && other == null)
                : collection.identityOfValue(one).equals(collection.identityOfValue(other));
    }

    private Map<Object, List<Entry>> alike(List<Entry> entries) {
        return entries.stream()
                .collect(Collectors.groupingBy(collection::identityOfValue, LinkedHashMap::new, Collectors.toList()));
    }

    private Map<@Nullable Object, Entry> keyed(List<Entry> entries) {
        Map<@Nullable Object, Entry> byKey = new LinkedHashMap<>();
        entries.forEach(entry -> byKey.put(collection.identityOfKey(entry), entry));
        return byKey;
    }
}
