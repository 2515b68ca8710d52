package dev.modelorm.internal.write;

import dev.modelorm.event.ModelSaved;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.Scope;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.util.Assert;

/** Saves models: hooks, validation, statements, then hooks and events. Thread-safe. */
public final class Saver {

    private final WriteContext context;
    private final ModelValidator validator;
    private final WritePlanner planner;
    private final BatchRunner runner;

    public Saver(WriteContext context, ModelValidator validator) {
        this.context = context;
        this.validator = validator;
        this.planner = new WritePlanner(context.filters());
        this.runner = new BatchRunner(context.filters(), context.boundaries());
    }

    public void save(Collection<? extends Model> models) {
        List<RowWrite> writes = new ArrayList<>(models.size());
        Set<Model> listed = Collections.newSetFromMap(new IdentityHashMap<>(models.size()));
        for (Model model : models) {
            Assert.notNull(model, "Cannot save null; the models to save must all be there");
            if (listed.add(model)) {
                writes.add(begin(model));
            }
        }
        run(writes);
    }

    public void update(Model model, List<String> properties) {
        RowWrite write = begin(model);
        List<Attribute> named = properties.stream().map(write.type::attribute).toList();
        if (write.insert) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot update a fresh " + write.type + ", which has no row yet. Call save().");
        }
        if (!named.isEmpty()) {
            Changes.changed(model, write.type).stream()
                    .filter(attribute -> !named.contains(attribute))
                    .forEach(write.leftOut::add);
        }
        run(List.of(write));
    }

    private RowWrite begin(Model model) {
        RowWrite write = new RowWrite(model, context.tables().link(model));
        write.type.requireWritable("save");
        if (write.state.gone) {
            throw write.conflict("save");
        }
        return write;
    }

    private void run(List<RowWrite> candidates) {
        // A hook that saves its own model is answered by the save that called it.
        List<RowWrite> writes = candidates.stream()
                .filter(write -> !write.state.saving && hasWork(write))
                .toList();
        if (writes.isEmpty()) {
            return;
        }
        context.perform(writes, writes.size() > 1 ? WriteContext.Extent.SEVERAL_ROWS : extent(writes.get(0)), scope -> {
            List<RowWrite> ready;
            writes.forEach(write -> write.state.saving = true);
            try {
                Supplier<ZonedDateTime> now = context.now();
                ready = writes.stream().filter(write -> prepare(write, now)).toList();
                ready.forEach(this::validate);
                execute(ready, scope);
            } finally {
                writes.forEach(write -> write.state.saving = false);
            }
            for (RowWrite write : ready) {
                Hook.AFTER_SAVE.call(write.model);
                context.notifier().saved(write);
            }
        });
    }

    private static boolean hasWork(RowWrite write) {
        return write.insert || write.type.attributes().stream().anyMatch(write::saves);
    }

    private WriteContext.Extent extent(RowWrite write) {
        ModelType type = write.type;
        boolean runsMore = type.overrides(Hook.ON_FIRST_SAVE)
                || type.overrides(Hook.ON_SAVE)
                || type.overrides(Hook.AFTER_SAVE)
                || context.notifier().isHeard(ModelSaved.class, type)
                || write.mayReadBack();
        return runsMore ? WriteContext.Extent.ONE_ROW : WriteContext.Extent.ONE_STATEMENT;
    }

    /** Runs all that comes before validation, and tells whether there is still something to write. */
    private static boolean prepare(RowWrite write, Supplier<ZonedDateTime> now) {
        Changes.announce(write.model, write.type, attribute -> !write.leftOut.contains(attribute));
        if (!hasWork(write)) {
            return false;
        }
        ManagedValues.fill(write, now);
        Map<Attribute, @Nullable Object> unsaved = new HashMap<>();
        write.leftOut.forEach(attribute -> unsaved.put(attribute, attribute.snapshot(attribute.get(write.model))));
        if (write.insert) {
            Hook.ON_FIRST_SAVE.call(write.model);
        }
        Hook.ON_SAVE.call(write.model);
        write.leftOut.removeIf(attribute -> !attribute.matches(attribute.get(write.model), unsaved.get(attribute)));
        Predicate<Attribute> applications =
                attribute -> !write.leftOut.contains(attribute) && !write.revision.hasAssigned(attribute);
        Changes.announce(write.model, write.type, applications);
        write.changedProperties = Changes.names(write.type.attributes().stream()
                .filter(applications.and(write::isChanged))
                .toList());
        return hasWork(write);
    }

    private void validate(RowWrite write) {
        ValidationErrors errors = validator.validate(write.model, write.type, write.leftOut);
        if (!errors.isEmpty()) {
            throw new ModelValidationException(write.type.name(), errors);
        }
    }

    /** Batches neighbours of one shape only, so that the outcome is that of saving one after another. */
    private void execute(List<RowWrite> writes, Scope scope) {
        List<RowWrite> batch = new ArrayList<>();
        for (RowWrite write : writes) {
            if (write.insert) {
                planner.planInsert(write);
            } else {
                planner.planUpdate(
                        write,
                        write.type.attributes().stream().filter(write::saves).toList());
            }
            if (!batch.isEmpty() && !write.hasShapeOf(batch.get(0))) {
                flush(batch, scope);
            }
            batch.add(write);
        }
        flush(batch, scope);
    }

    private void flush(List<RowWrite> batch, Scope scope) {
        if (batch.isEmpty()) {
            return;
        }
        if (batch.get(0).insert) {
            runner.insert(batch);
        } else {
            RowWrite missed = runner.update(batch);
            if (missed != null) {
                missed.state.readAt = null;
                throw missed.conflict("save");
            }
        }
        for (RowWrite write : batch) {
            context.journal(write);
            write.apply(scope);
        }
        batch.clear();
    }
}
