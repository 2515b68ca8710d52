package dev.modelorm.internal.manager;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.internal.input.MassAssignment;
import dev.modelorm.internal.input.PropertyWriter;
import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.output.OutputBoundary;
import dev.modelorm.internal.output.PropertyReader;
import dev.modelorm.internal.read.ProjectionClass;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.Claims;
import dev.modelorm.internal.state.Copies;
import dev.modelorm.internal.state.Counts;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.PortableState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.StoredValues;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.validation.DetachedGraph;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Carries out a model's own methods. Found through {@link ServiceLoader}. */
public final class DefaultModelOperations implements ModelOperations {

    @Override
    public void save(Object model) {
        persistence(model, "save").save((Model) model);
    }

    @Override
    public void update(Object model, List<String> properties) {
        persistence(model, "update").update((Model) model, properties);
    }

    @Override
    public void reload(Object model) {
        persistence(model, "reload").reload((Model) model);
    }

    @Override
    public void delete(Object model) {
        persistence(model, "delete").delete((Model) model);
    }

    @Override
    public void undelete(Object model) {
        persistence(model, "undelete").undelete((Model) model);
    }

    @Override
    public void forceDelete(Object model) {
        persistence(model, "delete").forceDelete((Model) model);
    }

    @Override
    public boolean isFresh(Object model) {
        return state(model).isFresh();
    }

    @Override
    public boolean isDeleted(Object model) {
        ModelState state = state(model);
        return state.isGone() || (state.stored() != null && type(model).isDeleted(state.stored()));
    }

    @Override
    public boolean isDirty(Object model, String property) {
        Relation children = children(model, property);
        if (children != null) {
            return RelationContents.isEdited((Model) model, children);
        }
        Optional<ValueCollection> values = type(model).collection(property);
        if (values.isPresent()) {
            return ValueContents.isEdited((Model) model, values.get());
        }
        return type(model).attributes(property).stream()
                .anyMatch(attribute -> Changes.isChanged((Model) model, state(model), attribute));
    }

    @Override
    public Set<String> changedProperties(Object model) {
        return Changes.names(
                Changes.changed((Model) model, type(model)), ValueContents.edited((Model) model, type(model)));
    }

    @Override
    public void undo(Object model) {
        Changes.undo(
                (Model) model,
                type(model),
                type(model).attributes(),
                type(model).relations());
        ValueContents.undo((Model) model, type(model), type(model).collections());
    }

    @Override
    public void undo(Object model, String property) {
        Relation children = children(model, property);
        if (children != null) {
            Changes.undo((Model) model, type(model), List.of(), List.of(children));
        } else if (type(model).collection(property).isPresent()) {
            ValueContents.undo(
                    (Model) model,
                    type(model),
                    List.of(type(model).collection(property).get()));
        } else {
            Changes.undo((Model) model, type(model), type(model).attributes(property), List.of());
        }
    }

    @Override
    public @Nullable Object primaryKey(Object model) {
        @Nullable Object[] stored = state(model).stored();
        return stored == null ? null : Keys.toUserKey(Keys.values(type(model).key(), stored));
    }

    @Override
    public @Nullable Object storedProperty(Object model, String property) {
        return StoredValues.of((Model) model, property);
    }

    @Override
    public long countOf(Object model, String relation) {
        return Counts.of((Model) model, type(model).requireToMany(relation));
    }

    @Override
    public @Nullable Object get(Object model, String property) {
        return PropertyReader.get((Model) model, type(model), property);
    }

    @Override
    public @Nullable Object get(Object row, String column, Class<?> type) {
        Attachment attachment = state(row).attachment();
        ResolvableType wanted = ResolvableType.forClass(type);
        return ProjectionClass.convert(
                get(row, column),
                column,
                wanted,
                (attachment == null
                                ? TypeCatalog.DETACHED
                                : attachment.persistence().types())
                        .orJson(wanted));
    }

    @Override
    public void separate(Object copy, Object original) {
        Copies.separate((Model) copy, (Model) original);
    }

    @Override
    public @Nullable Object storedValue(Object model, Object attribute) {
        return ModelState.valueOf((Model) model, (Attribute) attribute);
    }

    @Override
    public @Nullable Object targetOf(Object ref) {
        return ToOne.get((Ref<?>) ref);
    }

    @Override
    public boolean isLoaded(Object ref) {
        return ToOne.isLoaded((Ref<?>) ref);
    }

    @Override
    public void assigned(Object held) {
        Ref<?> ref = (Ref<?>) held;
        Claims.note(requireNonNull(Refs.owner(ref)), requireNonNull(Refs.relation(ref)), Refs.assigned(ref));
    }

    @Override
    public @Nullable Object keyOf(Object held, boolean mayLoad) {
        Ref<?> ref = (Ref<?>) held;
        Relation relation = Refs.relation(ref);
        if (relation == null || relation.kind() != Relation.Kind.HAS_ONE || Refs.wasSet(ref)) {
            return ToOne.key(ref);
        }
        Model child = mayLoad ? ref.get() : null;
        return child == null ? null : child.primaryKey();
    }

    @Override
    public void restore(Object model, Object portableState) {
        PortableState.restore((Model) model, portableState);
    }

    @Override
    public ValidationErrors validationErrors(Object model) {
        return requireNonNullElse(state(model).errors(), new ValidationErrors());
    }

    @Override
    public void set(Object model, String property, @Nullable Object value) {
        PropertyWriter.set((Model) model, writable(model), property, value);
    }

    @Override
    public void fill(Object model, Map<String, ?> values) {
        MassAssignment.fill((Model) model, writable(model), values);
    }

    @Override
    public void setExpression(Object model, String property, String sql, @Nullable Object @Nullable [] args) {
        Attribute attribute = writable(model).attribute(property);
        if (attribute.is(Role.KEY) || attribute.is(Role.VERSION) || attribute.is(Role.TENANT)) {
            throw new InvalidDataAccessApiUsageException(
                    attribute + " identifies the row, so it cannot take an expression. Give it a value.");
        }
        Changes.setExpression((Model) model, attribute, Expression.of(sql, args));
    }

    @Override
    public Map<String, @Nullable Object> toMap(Object model, List<String> properties) {
        return OutputBoundary.toMap((Model) model, properties);
    }

    @Override
    public ValidationErrors validate(Object model) {
        Attachment attachment = state(model).attachment();
        if (attachment != null && !type(model).placement().readOnly()) {
            return attachment.persistence().validate((Model) model);
        }
        ValidationErrors errors = DetachedGraph.validate((Model) model);
        Changes.validated((Model) model, errors);
        return errors;
    }

    @Override
    public Object portableState(Object model) {
        return PortableState.write((Model) model);
    }

    private static ModelState state(Object model) {
        return ModelState.of((Model) model);
    }

    private static ModelType type(Object model) {
        return ModelState.typeOf((Model) model);
    }

    private static ModelType writable(Object model) {
        state(model).requireWritable("change");
        return type(model);
    }

    private static Persistence persistence(Object model, String action) {
        if (state(model).attachment() == null && type(model).placement().readOnly() && !action.equals("reload")) {

            type(model).requireWritable(action);
        }
        return state(model).persistence(action);
    }

    private static @Nullable Relation children(Object model, String property) {
        return type(model)
                .relation(property)
                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE)
                .orElse(null);
    }

    @Override
    public void requireKeyFor(Object model, Object relation) {
        if (ModelState.of((Model) model).attachment() instanceof ModelTable table) {
            table.requireKeyFor((Relation) relation);
        }
    }
}
