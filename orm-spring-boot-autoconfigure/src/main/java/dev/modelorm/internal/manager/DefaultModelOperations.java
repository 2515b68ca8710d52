package dev.modelorm.internal.manager;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Changes;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.Home;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.MassAssignment;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelState;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.ModelValidator;
import dev.modelorm.internal.mapping.NamedAccess;
import dev.modelorm.internal.mapping.Outline;
import dev.modelorm.internal.mapping.Persistence;
import dev.modelorm.internal.mapping.PortableState;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.ProjectionClass;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.Map;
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
        return state.gone || (state.stored != null && type(model).isDeleted(state.stored));
    }

    @Override
    public boolean isDirty(Object model, String property) {
        Relation children = children(model, property);
        if (children != null) {
            return children.isEdited((Model) model);
        }
        return type(model).attributes(property).stream()
                .anyMatch(attribute -> Changes.isChanged((Model) model, state(model), attribute));
    }

    @Override
    public Set<String> changedProperties(Object model) {
        return Changes.names(Changes.changed((Model) model, type(model)));
    }

    @Override
    public void undo(Object model) {
        Changes.undo((Model) model, type(model), type(model).attributes());
        type(model).relations().forEach(relation -> Changes.undo((Model) model, relation));
    }

    @Override
    public void undo(Object model, String property) {
        Relation children = children(model, property);
        if (children != null) {
            Changes.undo((Model) model, children);
        } else {
            Changes.undo((Model) model, type(model), type(model).attributes(property));
        }
    }

    @Override
    public @Nullable Object primaryKey(Object model) {
        @Nullable Object[] stored = state(model).stored;
        return stored == null ? null : Keys.publish(Keys.values(type(model).key(), stored));
    }

    @Override
    public @Nullable Object get(Object model, String property) {
        return NamedAccess.get((Model) model, type(model), property);
    }

    @Override
    public @Nullable Object get(Object row, String column, Class<?> type) {
        Home home = state(row).home;
        ResolvableType wanted = ResolvableType.forClass(type);
        return ProjectionClass.convert(
                get(row, column),
                column,
                wanted,
                (home == null ? TypeCatalog.DETACHED : home.persistence().types()).orJson(wanted));
    }

    @Override
    public void resolve(Object held) {
        Ref<?> ref = (Ref<?>) held;
        Model owner = Refs.owner(ref);
        Relation relation = Refs.relation(ref);
        if (owner == null || relation == null) {
            if (Refs.key(ref) != null) {
                throw new InvalidDataAccessApiUsageException(
                        "Cannot load " + ref
                                + ": its model is new, so it knows no database. Pass it to ModelManager.save or ModelManager.attach first.");
            }
        } else if (relation.kind() == Relation.Kind.TO_ONE ? !relation.isUnset(ref) : !owner.isFresh()) {
            Persistence persistence = persistence(owner, "load " + relation + " of");
            if (relation.holder().get(owner) != held) {
                // The application has moved this reference out of its field, so it needs a model to stand in.
                owner = persistence.instantiate(owner.getClass());
                relation.holder().set(owner, ref);
                Refs.bind(ref, owner, relation);
            }
            persistence.load(owner, relation);
        }
    }

    @Override
    public @Nullable Object keyOf(Object held, boolean mayLoad) {
        Ref<?> ref = (Ref<?>) held;
        Relation relation = Refs.relation(ref);
        if (relation == null || relation.kind() != Relation.Kind.HAS_ONE || Refs.wasSet(ref)) {
            return Refs.key(ref);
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
        NamedAccess.set((Model) model, writable(model), property, value);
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
        state(model).setExpression(attribute, Expression.of(sql, args));
    }

    @Override
    public Map<String, @Nullable Object> toMap(Object model, List<String> properties) {
        return Outline.toMap((Model) model, properties);
    }

    @Override
    public ValidationErrors validate(Object model) {
        ModelState state = state(model);
        if (state.home != null && !type(model).placement().readOnly()) {
            return state.home.persistence().validate((Model) model);
        }
        ValidationErrors errors = (state.home == null
                        ? ModelValidator.detached()
                        : state.home.persistence().validator())
                .validate((Model) model, type(model), attribute -> true, true);
        state.setErrors(errors);
        return errors;
    }

    @Override
    public Object portableState(Object model) {
        return PortableState.write((Model) model);
    }

    private static ModelState state(Object model) {
        return ModelAccess.state((Model) model);
    }

    private static ModelType type(Object model) {
        return ModelTypes.of((Model) model);
    }

    private static ModelType writable(Object model) {
        ModelType type = type(model);
        type.requireWritable((Model) model, "change");
        return type;
    }

    private static Persistence persistence(Object model, String action) {
        if (state(model).home == null
                && type(model).placement().readOnly()
                && !action.startsWith("load")
                && !action.equals("reload")) {
            type(model).requireWritable(action);
        }
        return ModelAccess.persistence((Model) model, action);
    }

    private static @Nullable Relation children(Object model, String property) {
        return type(model)
                .relation(property)
                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE)
                .orElse(null);
    }
}
