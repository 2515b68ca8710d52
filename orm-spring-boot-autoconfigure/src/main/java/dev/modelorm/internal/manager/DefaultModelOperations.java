package dev.modelorm.internal.manager;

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
import dev.modelorm.internal.mapping.NamedAccess;
import dev.modelorm.internal.mapping.Persistence;
import dev.modelorm.internal.mapping.PortableState;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;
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
        return Changes.isChanged((Model) model, state(model), type(model).attribute(property));
    }

    @Override
    public Set<String> changedProperties(Object model) {
        return Changes.names(Changes.changed((Model) model, type(model)));
    }

    @Override
    public void undo(Object model) {
        Changes.undo((Model) model, type(model), type(model).attributes());
    }

    @Override
    public void undo(Object model, String property) {
        Changes.undo((Model) model, type(model), List.of(type(model).attribute(property)));
    }

    @Override
    public @Nullable Object primaryKey(Object model) {
        @Nullable Object[] stored = state(model).stored;
        return stored == null ? null : Keys.publish(Keys.values(type(model).key(), stored));
    }

    @Override
    public @Nullable Object get(Object model, String property) {
        return NamedAccess.get((Model) model, type(model).attribute(property));
    }

    @Override
    public void set(Object model, String property, @Nullable Object value) {
        ModelType type = writable(model);
        Attribute attribute = type.attribute(property);
        NamedAccess.setAll((Model) model, type, Collections.singletonMap(attribute, attribute.accept(value)));
    }

    @Override
    public void fill(Object model, Map<String, ?> values) {
        MassAssignment.fill((Model) model, writable(model), values);
    }

    @Override
    public void setExpression(Object model, String property, String sql, @Nullable Object @Nullable [] args) {
        Attribute attribute = writable(model).attribute(property);
        if (attribute.is(Role.KEY) || attribute.is(Role.VERSION)) {
            throw new InvalidDataAccessApiUsageException(
                    attribute + " identifies the row, so it cannot take an expression. Give it a value.");
        }
        state(model).setExpression(attribute, Expression.of(sql, args));
    }

    @Override
    public Map<String, @Nullable Object> toMap(Object model, List<String> properties) {
        return NamedAccess.toMap((Model) model, type(model), properties);
    }

    @Override
    public ValidationErrors validate(Object model) {
        return persistence(model, "validate").validate((Model) model);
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
        type.requireWritable("change");
        return type;
    }

    private static Persistence persistence(Object model, String action) {
        Home home = state(model).home;
        if (home == null) {
            type(model).requireWritable(action);
            throw new InvalidDataAccessApiUsageException(
                    "Cannot " + action + " this " + type(model)
                            + ": it is new or was deserialized, so it knows no database. Pass it to ModelManager.save or ModelManager.attach first.");
        }
        return home.persistence();
    }
}
