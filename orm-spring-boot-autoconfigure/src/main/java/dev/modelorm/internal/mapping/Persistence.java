package dev.modelorm.internal.mapping;

import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import java.util.List;

/** The calls of a model that need its database. */
public interface Persistence {

    void save(Model model);

    void update(Model model, List<String> properties);

    void reload(Model model);

    void delete(Model model);

    void undelete(Model model);

    void forceDelete(Model model);

    ValidationErrors validate(Model model);

    ModelValidator validator();

    TypeCatalog types();

    /** A fresh model that knows this application. */
    Model instantiate(Class<? extends Model> type);

    /** Loads a relation, for the model's siblings too. */
    void load(Model model, Relation relation);

    /** Whether what a relation was loaded for is the current tenant. */
    boolean isCurrentTenant(Object loadedFor);
}
