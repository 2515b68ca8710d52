package dev.modelorm.settings;

import dev.modelorm.error.MissingTenantException;
import dev.modelorm.form.Form;
import dev.modelorm.form.FormData;
import dev.modelorm.validation.ModelValidationException;
import java.util.function.Consumer;

/**
 * Reads and saves the current tenant's settings. The bean exists if the application has a {@link SettingsForm}. It is
 * thread-safe, and not meant to be implemented by applications.
 *
 * <pre>{@code
 * settings.save(settings.data().with("auth.login", "shop"));
 * String login = settings.guardIntegrity().getString("auth.login");
 * }</pre>
 */
public interface Settings {
    /** Builds the form and returns it. */
    Form form();

    /**
     * Returns the stored values of the form's fields, passwords included, with the defaults of fields that have none.
     * The values are not validated.
     *
     * @throws MissingTenantException if there is no tenant, unless {@code orm.settings.per-tenant} is false
     */
    FormData data();

    /**
     * Returns {@link #data()} after validating it, for work that cannot do without valid settings.
     *
     * @throws IncompleteSettingsException if they were never saved, or do not pass the form as it is now
     * @throws MissingTenantException if there is no tenant, unless {@code orm.settings.per-tenant} is false
     */
    FormData guardIntegrity();

    /**
     * Replaces the settings, and returns them as stored. Undeclared keys are dropped. A password that is left out keeps
     * its stored value, and any other field gets its default. One tenant's saves run in turn.
     *
     * @throws ModelValidationException if the data does not pass the form
     * @throws MissingTenantException if there is no tenant, unless {@code orm.settings.per-tenant} is false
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
