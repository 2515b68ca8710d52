package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.function.Predicate;

/** The calls of a model that need its database. */
public interface Persistence {

    void save(Model model);

    void update(Model model, List<String> properties);

    void reload(Model model);

    void delete(Model model);

    void undelete(Model model);

    void forceDelete(Model model);

    ValidationErrors validate(Model model);

    /**
     * Checks the chosen attributes of this model, and none of its relations. {@code others} adds the rules that belong
     * to no attribute.
     */
    ValidationErrors validate(Model model, Predicate<Attribute> chosen, boolean others);

    /** Whether this thread is inside a save or a delete, as its hooks and listeners are. */
    boolean isWriting();

    TypeCatalog types();

    /** A new model that is linked to this application. */
    Model instantiate(Class<? extends Model> type);

    /** Loads a relation, for the model's siblings too, and returns what the database holds for the model. */
    List<Model> load(Model model, Relation relation);

    /** Whether what a relation was loaded for is the current tenant. */
    boolean isCurrentTenant(Object loadedFor);

    /** What {@link #isCurrentTenant} accepts now. */
    Object currentTenant();

    /** Loads a value collection, for the model's siblings too. */
    void load(Model model, ValueCollection collection);

    /** What the database holds now, which leaves the model alone. */
    List<ValueCollection.Entry> stored(Model model, ValueCollection collection);

    List<Model> stored(Model model, Relation relation);

    /** The number of stored children, counted for the model's siblings too if it is not at hand. */
    long count(Model model, Relation relation);
}
