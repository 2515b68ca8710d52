package dev.modelorm.model;

import dev.modelorm.internal.bridge.ModelOperations;
import dev.modelorm.validation.ValidationErrors;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A row of a table. Subclasses have a constructor without arguments, and plain fields for their columns.
 *
 * <p>A model that was loaded, saved or attached knows its manager and can {@link #save()} itself. Nothing is written
 * until then. One thread at a time may change a model, and any number may read one that nobody changes. Wherever a property's name is asked for, its column's name works too.
 */
public abstract class Model implements Serializable {

    private static final long serialVersionUID = 1L;

    static final ModelOperations OPERATIONS = ModelOperations.load();

    /** The library's bookkeeping; opaque here so that this class depends on nothing above it. */
    @SuppressWarnings("UnusedVariable") // read through a handle
    private transient @Nullable Object state;

    /** Makes a fresh model. */
    protected Model() {}

    /** Inserts a fresh model, or updates the changed columns of a stored one, in one transaction with the new models that
     * it refers to and its new or changed children. A clean model runs no SQL and no hooks. */
    public void save() {
        OPERATIONS.save(this);
    }

    /** Saves only these properties, with stamps, version and what hooks change. Other edits stay unsaved. */
    public void update(String... properties) {
        OPERATIONS.update(this, List.of(properties));
    }

    /** Reads the row again, deleted or not, and drops unsaved edits. Relations load again on next use. */
    public void reload() {
        OPERATIONS.reload(this);
    }

    /** Deletes the row, softly if the model has a {@link SoftDelete} field. Unsaved edits stay unsaved. */
    public void delete() {
        OPERATIONS.delete(this);
    }

    /** Brings back a softly deleted row. */
    public void undelete() {
        OPERATIONS.undelete(this);
    }

    /** Removes the row for good, even if the model has a {@link SoftDelete} field. */
    public void forceDelete() {
        OPERATIONS.forceDelete(this);
    }

    /** Whether the model has never been stored. */
    public boolean isFresh() {
        return OPERATIONS.isFresh(this);
    }

    /** Whether the row is deleted, softly or for good. The getter of a field named {@code deleted} may override this. */
    public boolean isDeleted() {
        return OPERATIONS.isDeleted(this);
    }

    /** Whether a save would write this model's row. */
    public boolean isDirty() {
        return isFresh() || !changedProperties().isEmpty();
    }

    /** Whether this property has an unsaved edit. */
    public boolean isDirty(String property) {
        return OPERATIONS.isDirty(this, property);
    }

    /** The properties with unsaved edits; for a fresh model, those that hold a value. */
    public Set<String> changedProperties() {
        return OPERATIONS.changedProperties(this);
    }

    /** Drops all unsaved edits. */
    public void undo() {
        OPERATIONS.undo(this);
    }

    /** Drops the unsaved edit of one property. */
    public void undo(String property) {
        OPERATIONS.undo(this, property);
    }

    /** The key that the row is stored under: a {@link Key} if it is composite, and null while the model is fresh. */
    public @Nullable Object primaryKey() {
        return OPERATIONS.primaryKey(this);
    }

    /**
     * A copy of a property's value as it was last loaded or saved; null while the model is fresh. A reference gives its
     * key, and a to-many the keys of its models.
     */
    public @Nullable Object storedValue(String property) {
        return OPERATIONS.storedProperty(this, property);
    }

    /**
     * The number of stored children of a to-many that the tenant may see. It loads none of them, and one query counts for
     * all models that came with this one.
     */
    public long countOf(String relation) {
        return OPERATIONS.countOf(this, relation);
    }

    /** Reads a property, through its getter if it has one. */
    public @Nullable Object get(String property) {
        return OPERATIONS.get(this, property);
    }

    /** Converts the value, sets it through the property's setter if it has one, and calls {@link #onColumnChange}. */
    public Model set(String property, @Nullable Object value) {
        OPERATIONS.set(this, property, value);
        return this;
    }

    /**
     * Sets several properties from untrusted input. It takes {@link Fillable} properties or, if none is marked, all but
     * {@link Guarded} ones, and never those that the library manages. If a name or a value is refused, nothing changes.
     */
    public Model fill(Map<String, ?> values) {
        OPERATIONS.fill(this, values);
        return this;
    }

    /** Has the next save write an SQL expression, such as {@code "stock - ?"}, and read its result back. */
    public Model setExpression(String property, String sql, @Nullable Object... args) {
        OPERATIONS.setExpression(this, property, sql, args);
        return this;
    }

    /** The named properties, or all that JSON would show. A relation that is named is loaded, and given as maps. */
    public Map<String, @Nullable Object> toMap(String... properties) {
        return OPERATIONS.toMap(this, List.of(properties));
    }

    /**
     * Runs the validation of a save, with the models that it would save too, and saves nothing. A model that was never
     * loaded, saved or attached knows no application, and is checked without that one's validator, rules and table.
     */
    public ValidationErrors validate() {
        return OPERATIONS.validate(this);
    }

    /** The errors that the last save or {@link #validate()} found. */
    public ValidationErrors validationErrors() {
        return OPERATIONS.validationErrors(this);
    }

    /**
     * Sees each new value once: at once through {@link #set} and {@link #fill}, otherwise at the next save.
     *
     * @return the value to keep
     */
    protected @Nullable Object onColumnChange(String property, @Nullable Object value) {
        return value;
    }

    /** Adds the model's own errors, after Bean Validation. */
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
     * For a subclass that is {@link Cloneable}. The clone is a fresh model with references and collections of its own, so
     * saving it inserts a row. That is refused while it holds the original's stored children.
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
