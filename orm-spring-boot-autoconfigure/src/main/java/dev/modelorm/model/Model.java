package dev.modelorm.model;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.error.ReadOnlyModelException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * The base class of models. An instance stands for one row of a table. A subclass needs a constructor without
 * arguments, and has plain fields for its columns.
 *
 * <pre>{@code
 * public class Artist extends Model {
 *     private Long id;
 *     private String name;
 * }
 * }</pre>
 *
 * <p>A model is <em>new</em> until it is first stored. Once a {@code ModelManager} has loaded, saved or attached it, it
 * can {@link #save()} itself. Changes are written only when you save.
 *
 * <p>One thread at a time may change a model, and any number may read one that nobody changes. Wherever a method asks
 * for a property's name, the name of its column works too.
 */
public abstract class Model implements Serializable {

    private static final long serialVersionUID = 1L;

    static final ModelOperations OPERATIONS = ModelOperations.load();

    /** The library's bookkeeping; opaque here so that this class depends on nothing above it. */
    @SuppressWarnings("UnusedVariable") // read through a handle
    private transient @Nullable Object state;

    /** Makes a new model, which has no row until it is saved. */
    protected Model() {}

    /**
     * Inserts a new model, or updates the changed columns of a stored one. The new models that it refers to, and its
     * new or changed children, are saved in the same transaction. A model without changes runs no SQL and no hooks.
     *
     * @throws InvalidDataAccessApiUsageException if the model is not attached to a manager, as after {@code new} or
     *     deserialization; pass it to {@code ModelManager.save} instead
     * @throws ModelValidationException if a model to be written is invalid
     * @throws OptimisticLockingFailureException if the row was deleted, or its version changed, since it was read
     * @throws DataIntegrityViolationException if the database refuses the row, as for a duplicate key
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void save() {
        OPERATIONS.save(this);
    }

    /**
     * Saves only these properties, together with the stamps, the version and whatever hooks change. Other edits stay
     * unsaved.
     *
     * @throws InvalidDataAccessApiUsageException if the model is new, or is not attached to a manager
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws ModelValidationException if a model to be written is invalid
     * @throws OptimisticLockingFailureException if the row was deleted, or its version changed, since it was read
     * @throws DataIntegrityViolationException if the database refuses the row, as for a duplicate key
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void update(String... properties) {
        OPERATIONS.update(this, List.of(properties));
    }

    /**
     * Brings the model up to date: reads its row again, even if it is softly deleted, and drops unsaved edits.
     * Relations load again on their next use.
     *
     * @throws ModelNotFoundException if the row no longer exists
     * @throws InvalidDataAccessApiUsageException if the model is new, or is not attached to a manager
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void reload() {
        OPERATIONS.reload(this);
    }

    /**
     * Deletes the row, softly if the model has a {@link SoftDelete} field. Unsaved edits stay unsaved.
     *
     * @throws InvalidDataAccessApiUsageException if the model is new, or is not attached to a manager
     * @throws OptimisticLockingFailureException if the row's version changed since it was read
     * @throws DataIntegrityViolationException if a foreign key forbids removing the row
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void delete() {
        OPERATIONS.delete(this);
    }

    /**
     * Brings back a softly deleted row.
     *
     * @throws InvalidDataAccessApiUsageException if the model has no {@link SoftDelete} field, is new, or is not
     *     attached to a manager
     * @throws OptimisticLockingFailureException if the row was removed for good
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void undelete() {
        OPERATIONS.undelete(this);
    }

    /**
     * Removes the row for good, even if the model has a {@link SoftDelete} field.
     *
     * @throws InvalidDataAccessApiUsageException if the model is new, or is not attached to a manager
     * @throws OptimisticLockingFailureException if the row's version changed since it was read
     * @throws DataIntegrityViolationException if a foreign key forbids removing the row
     * @throws ReadOnlyModelException if the model is read-only
     * @throws WrongTenantException if the model belongs to another tenant than the current one
     */
    public void forceDelete() {
        OPERATIONS.forceDelete(this);
    }

    /**
     * Returns whether the model is new, that is, was never stored. This says nothing about whether its values are up to
     * date.
     */
    public boolean isFresh() {
        return OPERATIONS.isFresh(this);
    }

    /**
     * Returns whether the row is deleted, softly or for good. The getter of a field named {@code deleted} may override
     * this.
     */
    public boolean isDeleted() {
        return OPERATIONS.isDeleted(this);
    }

    /** Returns whether a save would write this model's row. */
    public boolean isDirty() {
        return isFresh() || !changedProperties().isEmpty();
    }

    /**
     * Returns whether this property has an unsaved edit.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     */
    public boolean isDirty(String property) {
        return OPERATIONS.isDirty(this, property);
    }

    /** Returns the properties with unsaved edits. For a new model, these are the properties that hold a value. */
    public Set<String> changedProperties() {
        return OPERATIONS.changedProperties(this);
    }

    /** Drops all unsaved edits. */
    public void undo() {
        OPERATIONS.undo(this);
    }

    /**
     * Drops the unsaved edit of one property.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     */
    public void undo(String property) {
        OPERATIONS.undo(this, property);
    }

    /** Returns the key that the row is stored under, or null for a new model. A composite key is a {@link Key}. */
    public @Nullable Object primaryKey() {
        return OPERATIONS.primaryKey(this);
    }

    /**
     * Returns a copy of a property's value as it was last loaded or saved, or null for a new model. A reference gives
     * its key, and a to-many relation gives the keys of its models.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws InvalidDataAccessApiUsageException if the query left the property out
     */
    public @Nullable Object storedValue(String property) {
        return OPERATIONS.storedProperty(this, property);
    }

    /**
     * Counts the stored children of a to-many relation that the tenant may see, without loading them. One query counts
     * for all models that were loaded together with this one.
     *
     * @throws InvalidQueryException if the relation holds at most one model
     */
    public long countOf(String relation) {
        return OPERATIONS.countOf(this, relation);
    }

    /**
     * Reads a property, through its getter if it has one.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     */
    public @Nullable Object get(String property) {
        return OPERATIONS.get(this, property);
    }

    /**
     * Converts the value, sets it through the property's setter if it has one, and calls {@link #onColumnChange}.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws InvalidValueException if the value does not fit the property's type
     * @throws ModelValidationException if the value is invalid and the model has {@code @ThrowOnInvalid(ON_SET)}
     * @throws ReadOnlyModelException if the model is read-only
     */
    public Model set(String property, @Nullable Object value) {
        OPERATIONS.set(this, property, value);
        return this;
    }

    /**
     * Sets several properties from untrusted input. It takes {@link Fillable} properties or, if none is marked, all but
     * {@link Guarded} ones, and never those that the library manages. If a name or a value is refused, nothing changes.
     *
     * @throws MassAssignmentException if the input names a property that may not be filled
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws ModelValidationException if a value does not fit its property's type, or is invalid and the model has
     *     {@code @ThrowOnInvalid(ON_SET)}
     * @throws ReadOnlyModelException if the model is read-only
     */
    public Model fill(Map<String, ?> values) {
        OPERATIONS.fill(this, values);
        return this;
    }

    /**
     * Makes the next save write an SQL expression, such as {@code "stock - ?"}, and read its result back.
     *
     * @throws UnknownPropertyException if a name is not a property of the model
     * @throws InvalidDataAccessApiUsageException if the property is a key, the version or a tenant's column
     * @throws ReadOnlyModelException if the model is read-only
     */
    public Model setExpression(String property, String sql, @Nullable Object... args) {
        OPERATIONS.setExpression(this, property, sql, args);
        return this;
    }

    /**
     * Returns the named properties, or all that JSON would show. A relation that is named is loaded, and given as maps.
     */
    public Map<String, @Nullable Object> toMap(String... properties) {
        return OPERATIONS.toMap(this, List.of(properties));
    }

    /**
     * Validates the model as a save would, together with the models that would be saved with it, and returns the errors
     * without saving anything. A model that was never loaded, saved or attached is checked without the application's
     * validator, its rule beans and the table.
     */
    public ValidationErrors validate() {
        return OPERATIONS.validate(this);
    }

    /** Returns the errors that the last save or {@link #validate()} found. */
    public ValidationErrors validationErrors() {
        return OPERATIONS.validationErrors(this);
    }

    /**
     * Override this to inspect or replace each value that a property is given. It is called once for each value: at
     * once by {@link #set} and {@link #fill}, and otherwise at the next save.
     *
     * @return the value to keep
     */
    protected @Nullable Object onColumnChange(String property, @Nullable Object value) {
        return value;
    }

    /** Override this to add the model's own errors. It runs after Bean Validation. */
    protected void onValidate(ValidationErrors errors) {}

    /** Runs before an insert, ahead of {@link #onSave()}. */
    protected void onFirstSave() {}

    /** Runs before an insert or update. What it changes is written; an exception vetoes the save. */
    protected void onSave() {}

    /** Runs after an insert or update, in its transaction. */
    protected void afterSave() {}

    /** Runs before a delete; an exception vetoes it. A soft delete writes what it changes. */
    protected void onDelete() {}

    /** Runs after a delete, in its transaction. */
    protected void afterDelete() {}

    /** Runs after the row's values were read into this model. */
    protected void afterLoad() {}

    /**
     * Copies a model whose class is {@link Cloneable}. The clone is a new model with its own references and
     * collections, so saving it inserts a row. That save is refused while the clone holds the original's stored
     * children.
     *
     * @throws CloneNotSupportedException if the class is not {@code Cloneable}
     */
    @Override
    protected Object clone() throws CloneNotSupportedException {
        Object copy = super.clone();
        OPERATIONS.separate(copy, this);
        return copy;
    }

    private void writeObject(ObjectOutputStream out) throws IOException {
        out.defaultWriteObject();
        out.writeObject(OPERATIONS.portableState(this));
    }

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
        in.defaultReadObject();
        Object portable = in.readObject();
        state = portable;
        in.registerValidation(() -> OPERATIONS.restore(this, portable), 0);
    }
}
