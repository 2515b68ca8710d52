package dev.modelorm.internal.state;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EditableField;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Watches the objects that the library has replaced in a model's fields. They cannot be refreshed in place, since another
 * model may share them, or the application may compare them with the new ones. So a save refuses to pass over their
 * edits.
 */
public final class OutdatedObjects {
    /** For each field: the first object, and the latest ones. */
    private static final int MOST_WATCHED = 8;

    /** An object, and a snapshot of each of its parts from when it was replaced. */
    record Outdated(Object value, List<@Nullable Object> snapshots) {}

    /** The objects that led up to the one that the library last put into a field. */
    record Watch(EditableField field, @Nullable Object successor, List<Outdated> objects) {}

    private OutdatedObjects() {}

    /** Runs work that may put new objects into these fields. */
    @SuppressWarnings("ReferenceEquality")
    static void watch(Model model, List<EditableField> fields, Runnable work) {
        List<@Nullable Object> before = new ArrayList<>(fields.size());
        fields.forEach(field -> before.add(field.get(model)));
        work.run();
        for (int i = 0; i < fields.size(); i++) {
            Object former = before.get(i);
            if (former != null && former != fields.get(i).get(model)) {
                note(model, fields.get(i), former);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    static void note(Model model, EditableField field, Object former) {
        ModelState state = ModelState.of(model);
        List<Outdated> objects = new ArrayList<>();
        state.watches().stream()
                .filter(watch -> watch.field().equals(field) && watch.successor() == former)
                .forEach(watch -> objects.addAll(watch.objects()));
        if (objects.size() >= MOST_WATCHED) {
            objects.stream()
                    .skip(1)
                    .filter(old -> editedParts(field, old).isEmpty())
                    .findFirst()
                    .ifPresent(idle -> objects.removeIf(old -> old == idle));
        }
        @Nullable Object[] parts = field.split(former);
        Arrays.setAll(parts, i -> field.attributes().get(i).snapshot(parts[i]));
        objects.add(new Outdated(former, Arrays.asList(parts)));
        state.setWatches(Lists.plus(
                Lists.filter(state.watches(), watch -> !watch.field().equals(field)),
                new Watch(field, field.get(model), objects)));
    }

    /** The application has dropped its edits of these attributes. */
    static void forget(ModelState state, List<Attribute> attributes) {
        if (state.hasOutdatedObjects()) {
            state.setWatches(Lists.filter(
                    state.watches(), watch -> Collections.disjoint(watch.field().attributes(), attributes)));
        }
    }

    /** Goes back to what was watched for the field earlier, if anything was. */
    static void resume(ModelState state, EditableField field, List<Watch> earlier) {
        if (Lists.any(earlier, watch -> watch.field().equals(field))) {
            state.setWatches(Lists.concat(
                    Lists.filter(state.watches(), watch -> !watch.field().equals(field)),
                    Lists.filter(earlier, watch -> watch.field().equals(field))));
        }
    }

    /** Throws if a save of the properties with these names would lose an edit. */
    @SuppressWarnings("ReferenceEquality")
    public static void requireNoLostEdits(Model model, Predicate<String> saved) {
        ModelState state = ModelState.of(model);
        List<Watch> remaining = new ArrayList<>();
        for (Watch watch : state.watches()) {
            EditableField field = watch.field();
            if (field.get(model) != watch.successor()) {
                continue;
            }
            List<Outdated> objects = new ArrayList<>();
            for (Outdated old : watch.objects()) {
                List<Attribute> edited = editedParts(field, old);
                // Where the field has an edit too, the application has carried the old object's over, or decided
                // against it.
                List<Attribute> lost = Lists.filter(
                        edited,
                        part -> !Changes.isChanged(model, state, part)
                                && !part.holds(
                                        model,
                                        part.snapshot(field.split(old.value())[
                                                field.attributes().indexOf(part)])));
                if (Lists.any(lost, part -> saved.test(field.name()) || saved.test(part.name()))) {
                    throw new InvalidDataAccessApiUsageException(
                            "Cannot save " + lost.get(0).owner() + "." + field.name()
                                    + ": the object that was edited is no longer in the field, which got a new one when its value was read again. Edit it through the field, assign the old object, or call undo().");
                }
                if (edited.isEmpty() || !lost.isEmpty()) {
                    objects.add(old);
                }
            }
            remaining.add(new Watch(field, watch.successor(), objects));
        }
        state.setWatches(remaining);
    }

    private static List<Attribute> editedParts(EditableField field, Outdated old) {
        @Nullable Object[] parts = field.split(old.value());
        return IntStream.range(0, parts.length)
                .filter(i -> !field.attributes()
                        .get(i)
                        .matches(parts[i], old.snapshots().get(i)))
                .mapToObj(field.attributes()::get)
                .toList();
    }
}
