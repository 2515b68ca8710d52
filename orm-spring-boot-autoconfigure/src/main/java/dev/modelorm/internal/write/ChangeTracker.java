package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelChanged;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.ValueReader;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out what writes change, for the models whose {@link ModelChanged} someone listens for. Thread-safe. */
final class ChangeTracker {

    private final WriteContext context;
    private final OwnRows rows;
    private final LinkWriter links;

    ChangeTracker(WriteContext context, OwnRows rows, LinkWriter links) {
        this.context = context;
        this.rows = rows;
        this.links = links;
    }

    boolean isHeard(ModelType type) {
        return context.notifier.isHeard(ModelChanged.class, type);
    }

    /** Starts the logs of deletes or restores that are about to run. */
    void begin(List<RowWrite> writes) {
        Map<ModelType, Boolean> heard = new HashMap<>();
        writes.stream()
                .filter(write -> heard.computeIfAbsent(write.type, this::isHeard))
                .forEach(write -> write.changes = new ChangeLog(write.model, write.type));
        readRows(writes);
    }

    /** Returns the writes that have a log, after reading their present rows. */
    List<RowWrite> readRows(List<RowWrite> writes) {
        List<RowWrite> logged = List.of();
        for (RowWrite write : writes) {
            if (write.changes != null) {
                logged = logged.isEmpty() ? new ArrayList<>() : logged;
                logged.add(write);
            }
        }
        if (!logged.isEmpty()) {
            logged.stream()
                    .filter(write -> !write.insert && !provesItsRow(write))
                    .collect(Collectors.groupingBy(write -> write.table, LinkedHashMap::new, Collectors.toList()))
                    .forEach(this::readRows);
        }
        return logged;
    }

    /** Whether the write succeeds only if the model knows the row. A version that was assigned proves nothing. */
    private static boolean provesItsRow(RowWrite write) {
        Attribute version = write.type.version();
        return version != null && write.state.isWhole() && !write.isChanged(version);
    }

    /** Logs the columns that a write changed, except those that the library filled in itself. */
    static void noteColumns(RowWrite write) {
        Set<Attribute> named = Stream.concat(write.written.stream(), write.wanted.stream())
                .map(MappedColumn::attribute)
                .collect(Collectors.toSet());
        ChangeLog log = requireNonNull(write.changes);
        log.addChangedColumns(attribute -> named.contains(attribute)
                && !(write.revision.hasAssigned(attribute)
                        && !log.wasSetByHand(attribute)
                        && (attribute.isStamp()
                                || attribute.is(Role.VERSION)
                                || (write.insert && (attribute.isManaged() || attribute.is(Role.KEY))))));
    }

    private void readRows(ModelTable table, List<RowWrite> writes) {
        IdentityHashMap<Model, @Nullable Object[]> found =
                rows.lockRows(table, writes.stream().map(write -> write.model).toList());
        writes.stream()
                .filter(write -> found.containsKey(write.model))
                .forEach(write -> requireNonNull(write.changes).startFrom(requireNonNull(found.get(write.model))));
    }

    /** Notes all that rows which are about to go still have. */
    void beforeRemoval(List<RowWrite> writes) {
        begin(writes);
        for (RowWrite write : writes) {
            ChangeLog log = write.changes;
            if (log != null) {
                log.addRemovedColumns(
                        attribute -> !attribute.isManaged() && !attribute.isStamp() && !attribute.isLoneKey());
                write.type
                        .collections()
                        .forEach(values -> log.add(
                                values,
                                ValueReader.read(context.tables.values(values, write.table), List.of(write.model))
                                        .get(0),
                                null));
                write.type.relations().stream()
                        .filter(relation -> relation.kind() == Relation.Kind.MANY_TO_MANY)
                        .forEach(relation -> log.add(relation, links.keys(write.model, relation), null));
            }
        }
    }

    /** Writes links, and notes the keys before and after. Returns the logged writes, with one for each owner that had none. */
    List<RowWrite> aroundLinks(List<ChildrenChange> changes, List<RowWrite> logged, Runnable writing) {
        List<RowWrite> all = new ArrayList<>(logged);
        IdentityHashMap<Model, ChangeLog> logs = new IdentityHashMap<>();
        logged.forEach(write -> logs.put(write.model, write.changes));
        Map<ModelType, Boolean> heard = new HashMap<>();
        List<Runnable> afterwards = new ArrayList<>(0);
        for (ChildrenChange change : changes) {
            if (heard.computeIfAbsent(change.relation.owner(), this::isHeard)) {
                ChangeLog log = logs.computeIfAbsent(change.owner, owner -> {
                    RowWrite write = new RowWrite(owner, context.attacher.tableOf(owner));
                    all.add(write);
                    write.changes = new ChangeLog(owner, write.type);
                    return write.changes;
                });
                List<Object> before = change.ownerWasNew ? List.of() : links.keys(change.owner, change.relation);
                afterwards.add(() -> log.add(change.relation, before, links.keys(change.owner, change.relation)));
            }
        }
        writing.run();
        afterwards.forEach(Runnable::run);
        return all;
    }

    void announce(List<RowWrite> logged, Function<RowWrite, ModelChanged.Kind> kind) {
        context.announce(
                logged,
                write -> true,
                write -> requireNonNull(write.changes).event(kind.apply(write)).ifPresent(context.notifier::publish));
    }
}
