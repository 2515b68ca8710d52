package dev.modelorm.settings;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.form.Form;
import dev.modelorm.form.FormData;
import dev.modelorm.validation.ModelValidationException;
import java.util.function.Consumer;

/**
 * The current tenant's settings. The bean exists if the application has a {@link SettingsForm}. It is thread-safe, and
 * not meant to be implemented by applications.
 *
 * <p>Reading or saving without a tenant throws {@link MissingTenantException}, unless {@code orm.settings.per-tenant}
 * is false.
 */
public interface Settings {
    /** The form, newly built. */
    Form form();

    /** The stored values of the form's fields, with passwords, and the defaults of those that have none. Not checked. */
    FormData data();

    /**
     * {@link #data()}, for work that cannot do without valid settings.
     *
     * @throws IncompleteSettingsException if they were never saved, or do not pass the form as it is now
     */
    FormData guardIntegrity();

    /**
     * Replaces the settings, and returns them as stored. Undeclared keys are dropped. A password that is left out keeps
     * its stored value, and any other field gets its default. One tenant's saves run in turn.
     *
     * @throws ModelValidationException if the data does not pass the form
     */
    FormData save(FormData submitted);

    /**
     * Calls the handler with the stored data after each save of any tenant, in that save's transaction and in the order
     * of adding. It replaces a handler of the same name, and undoes the save by throwing.
     */
    void addSaveHandler(String name, Consumer<FormData> handler);

    /** Removes a save handler, and tells whether there was one. */
    boolean removeSaveHandler(String name);
}
