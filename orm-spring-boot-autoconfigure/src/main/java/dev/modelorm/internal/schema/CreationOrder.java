package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Orders new tables so that each comes after those that it refers to; only a circle needs a foreign key added afterwards. */
public final class CreationOrder {

    private final Dialect dialect;
    private final Map<String, TableDesign> pending = new TreeMap<>();
    private final Map<String, Set<String>> awaited = new HashMap<>();
    private final Map<String, List<String>> waiting = new HashMap<>();
    private final TreeSet<String> ready = new TreeSet<>();

    public CreationOrder(Collection<TableDesign> tables, Dialect dialect) {
        this.dialect = dialect;
        tables.forEach(table -> pending.put(SchemaDesign.keyOf(table.name()), table));
        pending.forEach((name, table) -> {
            Set<String> targets = table.foreignKeys.stream()
                    .filter(key -> !canBeInline(table, key))
                    .map(key -> SchemaDesign.keyOf(key.target()))
                    .collect(Collectors.toCollection(HashSet::new));
            awaited.put(name, targets);
            targets.forEach(target ->
                    waiting.computeIfAbsent(target, unused -> new ArrayList<>()).add(name));
            if (targets.isEmpty()) {
                ready.add(name);
            }
        });
    }

    /**
     * Refuses an index that is too long before anything is created, since an engine that cannot roll DDL back would
     * keep the table without it.
     */
    public CreationOrder requireIndexable() {
        pending.values().forEach(TableDesign::requireIndexable);
        return this;
    }

    /** The CREATE statements, with only the wanted foreign keys. Call it once. */
    public List<String> statements(
            String tableOptions, Predicate<TableDesign.ForeignKey> wanted, UnaryOperator<String> freeIndexName) {
        List<String> statements = new ArrayList<>();
        List<String> afterwards = new ArrayList<>();
        while (!pending.isEmpty()) {
            String name = ready.isEmpty() ? pending.keySet().iterator().next() : ready.first();
            TableDesign next = requireNonNull(pending.get(name));
            List<TableDesign.ForeignKey> keys =
                    next.foreignKeys.stream().filter(wanted).toList();
            statements.addAll(next.create(
                    tableOptions,
                    keys.stream().filter(key -> canBeInline(next, key)).toList(),
                    freeIndexName));
            keys.stream()
                    .filter(key -> !canBeInline(next, key))
                    .forEach(key -> afterwards.add(
                            "ALTER TABLE " + dialect.declared(next.name()) + " ADD " + key.sql(dialect::declared)));
            pending.remove(name);
            ready.remove(name);
            for (String other : waiting.getOrDefault(name, List.of())) {
                Set<String> targets = requireNonNull(awaited.get(other));
                targets.remove(name);
                if (targets.isEmpty() && pending.containsKey(other)) {
                    ready.add(other);
                }
            }
        }
        return Lists.concat(statements, afterwards);
    }

    private boolean canBeInline(TableDesign table, TableDesign.ForeignKey key) {
        return dialect.ddl().refersAhead()
                || key.target().equals(table.name())
                || !pending.containsKey(SchemaDesign.keyOf(key.target()));
    }
}
