package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.event.ModelChanged;
import dev.modelorm.event.ModelSaved;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.OutdatedObjects;
import dev.modelorm.internal.state.Requests;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.validation.ModelValidator;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Saves models and those that they reach: hooks, validation, statements, then hooks and events. Thread-safe. */
public final class Saver {

    /** What an insert does when it meets a duplicate. It fails either way. */
    enum OnDuplicate {
        FAIL,
        /** Also locks the existing row, for a caller that will read or update it next. */
        LOCK_ROW
    }

    private final WriteContext context;
    private final GraphValidator validator;
    private final OwnRows rows;
    private final RelationLoader loader;
    private final LinkWriter links;
    private final SaveStatements statements;
    private final Deleter deleter;

    public Saver(
            WriteContext context, ModelValidator validator, Reader reader, RelationLoader loader, LinkReader links) {
        this.context = context;
        this.validator = new GraphValidator(validator);
        this.rows = new OwnRows(reader);
        this.loader = loader;
        this.links = new LinkWriter(context, links);
        this.statements = new SaveStatements(context, this.links);
        this.deleter = new Deleter(context, reader, loader, links);
    }

    public void save(List<Model> models) {
        // A hook may save the very model that is being inserted. That is skipped: its children need its row, and the
        // outer save will find them.
        for (Model model : models) {
            if (InnerSaves.isBeingInserted(model)) {
                models.stream().filter(InnerSaves::isBeingInserted).forEach(InnerSaves::passOver);
                save(
                        models.stream()
                                .filter(other -> !InnerSaves.isBeingInserted(other))
                                .toList(),
                        OnDuplicate.FAIL);
                return;
            }
        }
        save(models, OnDuplicate.FAIL);
    }

    void save(List<Model> models, OnDuplicate onDuplicate) {
        SaveGraph graph = new SaveGraph(
                context, loader, models.size() == 1 ? models : Lists.distinctInstances(models), relation -> true);
        for (SaveNode root : graph.nodes) {
            // A read-only model is refused even if it is clean.
            begin(root).locksDuplicates = onDuplicate == OnDuplicate.LOCK_ROW;
        }
        run(graph);
    }

    public void update(Model model, List<String> properties) {
        SaveGraph graph = new SaveGraph(
                context, loader, List.of(model), relation -> properties.isEmpty() || properties.contains(relation));
        RowWrite write = begin(graph.nodes.get(0));
        List<Attribute> named = properties.stream()
                .filter(name -> write.type.collection(name).isEmpty()
                        && write.type
                                .relation(name)
                                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE)
                                .isEmpty())
                .flatMap(name -> write.type.attributes(name).stream())
                .toList();
        if (write.insert) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot update a new " + write.type + ", which has no row yet. Call save().");
        }
        if (!properties.isEmpty()) {
            write.relationsLeftOut = Lists.filter(
                    write.type.relations(),
                    relation -> relation.kind() == Relation.Kind.TO_ONE
                            ? !named.containsAll(relation.own())
                            : !properties.contains(relation.name()));
            write.valuesLeftOut = ValueContents.edited(model, write.type).stream()
                    .filter(values -> !properties.contains(values.name()))
                    .toList();
            write.leftOut = Changes.changed(model, write.type).stream()
                    .filter(attribute -> !named.contains(attribute))
                    .toList();
        }
        run(graph);
    }

    public ValidationErrors validate(Model model) {
        SaveGraph graph = new SaveGraph(context, loader, List.of(model), relation -> true);
        ValidationErrors all = new ValidationErrors();
        try {
            graph.discover();
            reconcile(graph, RowLock.NONE);
            for (SaveNode node : graph.nodes) {
                if (node.parent == null || node.model.isDirty()) {
                    GraphValidator.copy(
                            validator.check(node, new RowWrite(node.model, context.attacher.tableOf(node.model))),
                            node,
                            all);
                }
            }
        } catch (ModelValidationException e) {
            GraphValidator.copy(e.errors(), graph.nodes.get(0), all);
        } finally {
            graph.reverse();
        }
        Changes.validated(model, all);
        return all;
    }

    private RowWrite begin(SaveNode node) {
        RowWrite write = context.begin(node.model, "save");
        if (write.state.isGone()) {
            throw write.conflict("save");
        }
        node.write = write;
        return write;
    }

    private void run(SaveGraph graph) {
        try {
            graph.discover();
            new Settlement(context, graph).begin();
            List<JdbcDatabase> leaving = graph.hasEdits() ? graph.databasesOfLeaving() : List.of();
            if (leaving.isEmpty()) {
                write(graph);
            } else {
                // The children's rows stay locked from the look at their parent until they are let go.
                context.perform(leaving, List.of(), WriteContext.Extent.SEVERAL_ROWS, scope -> write(graph));
            }
        } catch (RuntimeException | Error e) {
            graph.reverse();
            throw e;
        }
        for (SaveGraph.Postponed later : graph.postponed) {
            InnerSaves.passOver(later.awaited());
            Requests.followUp(
                    later.awaited(),
                    () -> update(later.owner(), List.of(later.relation().name())));
        }
    }

    private void reconcile(SaveGraph graph, RowLock lock) {
        if (graph.hasEdits()) {
            new Reconciliation(graph, new StoredChildrenCheck(context, rows, links)).run(lock);
        }
    }

    private void write(SaveGraph graph) {
        reconcile(graph, RowLock.WAIT);
        List<SaveNode> due = due(graph);
        List<ChildrenChange> linking = graph.linkChanges();
        if (due.isEmpty() && linking.isEmpty() && graph.orphans.isEmpty()) {
            new Settlement(context, graph).settle();
            return;
        }
        List<RowWrite> writes = new ArrayList<>(due.size());
        due.forEach(node -> writes.add(node.write));
        List<JdbcDatabase> databases = WriteContext.databasesOf(writes);
        for (ChildrenChange change : linking) {
            JdbcDatabase database = links.tableOf(change.relation, change.owner).database();
            if (!databases.contains(database)) {
                databases.add(database);
            }
        }
        if (!graph.orphans.isEmpty()) {
            graph.databasesOfLeaving().stream()
                    .filter(database -> !databases.contains(database))
                    .forEach(databases::add);
        }
        context.perform(
                databases,
                writes,
                (writes.size() == 1 && linking.isEmpty() && graph.orphans.isEmpty())
                        ? extent(writes.get(0))
                        : WriteContext.Extent.SEVERAL_ROWS,
                scope -> perform(graph, due, writes, scope));
    }

    private void perform(SaveGraph graph, List<SaveNode> first, List<RowWrite> writes, Scope scope) {
        List<SaveNode> ready = new ArrayList<>(first.size());
        List<RowWrite> logged;
        List<Runnable> followUps;
        Orphans orphans;
        boolean orphansLast;
        try {
            Supplier<ZonedDateTime> now = context.now();
            boolean anyHooks = false;
            for (List<SaveNode> due = first; !due.isEmpty(); ) {
                due.forEach(node -> requireNonNull(node.write).revision.beginSaving());
                context.managed.number(writes);
                boolean hooked = false;
                for (SaveNode node : due) {
                    RowWrite write = requireNonNull(node.write);
                    if (Preparation.prepare(write, context, now)) {
                        ready.add(node);
                    } else {
                        // The hook of another model may yet give it something to write.
                        write.revision.endSaving();
                    }
                    hooked |= node.type.overrides(Hook.ON_SAVE) || node.type.overrides(Hook.ON_FIRST_SAVE);
                }
                if (hooked) {
                    anyHooks = true;
                    graph.rediscover();
                    reconcile(graph, RowLock.WAIT);
                    graph.dropUnreached(ready, writes);
                }
                due = hooked ? due(graph) : List.of();
                due.forEach(node -> writes.add(node.write));
            }
            graph.dropOrphansFrom(ready);
            if (anyHooks && ready.size() > 1) {
                ready.forEach(node -> Preparation.review(requireNonNull(node.write), context));
            }
            validator.requireValid(ready);
            validator.requireValidRelations(graph);
            orphans = graph.orphans.isEmpty() ? null : new Orphans(graph.orphans, deleter);
            orphansLast = orphans != null && orphans.mustWaitFor(ready);
            if (orphans != null && !orphansLast) {
                orphans.delete();
                // Their hooks and listeners may have changed and saved models that are still to be written.
                List<SaveNode> savedAgain = Lists.filter(ready, node -> Requests.of(node.model) != null);
                savedAgain.forEach(node -> Preparation.review(requireNonNull(node.write), context));
                validator.requireValid(savedAgain);
            }
            logged = statements.run(graph, ready, writes, scope);
            new Settlement(context, graph).settle();
            followUps = InnerSaves.followUps(ready);
        } finally {
            writes.forEach(write -> write.revision.endSaving());
        }
        // Before any hook can write again, so that the events come in the order of the writes.
        context.changes.announce(logged, write -> write.insert ? ModelChanged.Kind.CREATED : ModelChanged.Kind.UPDATED);
        followUps.forEach(Runnable::run);
        if (orphans != null && orphansLast) {
            // Only now, so that their hooks can save the models that have just been written.
            orphans.delete();
        }
        List<RowWrite> saved = new ArrayList<>(ready.size());
        ready.forEach(node -> saved.add(node.write));
        context.announce(saved, write -> write.interest != Notifier.Interest.NONE, write -> {
            if (write.type.overrides(Hook.AFTER_SAVE)) {
                Hook.AFTER_SAVE.call(write.model);
            }
            context.notifier.saved(write);
        });
    }

    /**
     * The models with something to write. One that is already being saved, as when its own hook saves it, is left to
     * that save.
     */
    private List<SaveNode> due(SaveGraph graph) {
        List<SaveNode> due = new ArrayList<>(graph.nodes.size());
        for (SaveNode node : graph.nodes) {
            ModelState state = ModelState.of(node.model);
            RowWrite write = node.write;
            if (state.hasOutdatedObjects()) {
                OutdatedObjects.requireNoLostEdits(node.model, name -> graph.isSaved(node, name));
            }
            if (state.isSaving() && (write == null || !write.revision.hasBegunSaving())) {
                InnerSaves.passOver(node);
            }
            if (!state.isSaving()
                    && (node.relinks
                            || (write != null
                                    ? write.hasWork()
                                    : state.isFresh()
                                            || !Changes.changed(node.model, node.type)
                                                    .isEmpty()
                                            || !ValueContents.edited(node.model, node.type)
                                                    .isEmpty()))) {
                if (write == null) {
                    begin(node);
                }
                RowWrite begun = requireNonNull(node.write);
                begun.relinks = node.relinks;
                begun.viaParent = node.viaParent;
                RowWrite previous = due.isEmpty() ? null : due.get(due.size() - 1).write;
                RowWrite alike = (previous != null && previous.type == begun.type) ? previous : null;
                begun.interest =
                        alike != null ? alike.interest : context.notifier.interestIn(ModelSaved.class, begun.type);
                if (alike != null ? alike.changes != null : context.changes.isHeard(begun.type)) {
                    begun.changes = new ChangeLog(begun.model, begun.type);
                }
                due.add(node);
            }
        }
        return due;
    }

    private WriteContext.Extent extent(RowWrite write) {
        ModelType type = write.type;
        if (!write.editedValues().isEmpty()) {
            return WriteContext.Extent.SEVERAL_ROWS;
        }
        boolean runsMore = !type.collections().isEmpty()
                || write.changes != null
                || type.overrides(Hook.ON_FIRST_SAVE)
                || type.overrides(Hook.ON_SAVE)
                || type.overrides(Hook.AFTER_SAVE)
                || write.interest == Notifier.Interest.WAITING
                || write.mayReadBack()
                || write.table.mapping().mayFailAfterWriting(write.insert);
        return runsMore ? WriteContext.Extent.ONE_ROW : WriteContext.Extent.ONE_STATEMENT;
    }
}
