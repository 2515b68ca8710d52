package dev.modelorm.settings;

import static java.util.Objects.requireNonNull;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.form.Form;
import dev.modelorm.form.FormBeans;
import dev.modelorm.form.FormData;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.ApplicationContext;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.json.JsonMapper;

/** Keeps the settings in {@link StoredSettings}. The auto-configuration registers it by name. */
final class DefaultSettings implements Settings {
    /** Not the application's mapper, whose configuration must not change what is stored. */
    private static final JsonMapper JSON = new JsonMapper();

    private final boolean perTenant;
    private final List<String> tenantProperties;
    private final ModelManager models;
    private final ObjectProvider<SettingsForm> forms;
    private final FormBeans beans;
    private final Map<String, Consumer<FormData>> handlers = Collections.synchronizedMap(new LinkedHashMap<>());
    private final NoReentry building = new NoReentry(
            "SettingsForm.build() calls Settings, which needs the form. Move that call into Options.computed or a validator.");
    private final NoReentry checking = new NoReentry(
            "A validator or option of the settings form has the settings checked again. Call Settings.data() there.");

    DefaultSettings(
            boolean perTenant,
            List<String> tenantProperties,
            ModelManager models,
            ObjectProvider<SettingsForm> forms,
            ApplicationContext context) {
        this.perTenant = perTenant;
        this.tenantProperties = tenantProperties;
        this.models = models;
        this.forms = forms;
        this.beans = new FormBeans(context);
    }

    @Override
    public Form form() {
        return building.run(() -> requireNonNull(forms.getObject().build(), "SettingsForm.build() returned null"));
    }

    @Override
    public FormData data() {
        return completed(form(), stored().orElse(FormData.empty()));
    }

    @Override
    public FormData guardIntegrity() {
        Form form = form();
        Optional<FormData> stored = stored();
        FormData data = completed(form, stored.orElse(FormData.empty()));
        ValidationErrors errors = check(form, data);
        if (stored.isEmpty()) {
            errors.add("", "have never been saved");
        }
        if (!errors.isEmpty()) {
            throw new IncompleteSettingsException(errors);
        }
        return data;
    }

    @Override
    public FormData save(FormData submitted) {
        String tenant = tenant();
        Form form = form();
        return models.databaseOf(StoredSettings.class).transaction(() -> {
            // Locked first, or a save that keeps the password could bring back one that was just replaced.
            StoredSettings row = models.upsert(StoredSettings.of(tenant));
            FormData data = completed(
                    form, form.withStoredPasswords(submitted, read(row).orElse(FormData.empty())));
            ValidationErrors errors = check(form, data);
            String json = JSON.writeValueAsString(data);
            if (json.getBytes(StandardCharsets.UTF_8).length > StoredSettings.MOST_BYTES) {
                errors.add("", "must take at most " + StoredSettings.MOST_BYTES + " bytes as JSON");
            }
            if (!errors.isEmpty()) {
                throw new ModelValidationException("Settings", errors);
            }
            row.data = json;
            row.save();
            new ArrayList<>(handlers.values()).forEach(handler -> handler.accept(data));
            return data;
        });
    }

    @Override
    public void addSaveHandler(String name, Consumer<FormData> handler) {
        handlers.put(requireNonNull(name, "name"), requireNonNull(handler, "handler"));
    }

    @Override
    public boolean removeSaveHandler(String name) {
        return handlers.remove(name) != null;
    }

    private static FormData completed(Form form, FormData data) {
        return form.withDefaults(form.withoutUndeclared(data));
    }

    private ValidationErrors check(Form form, FormData data) {
        return checking.run(() -> form.validate(data, beans));
    }

    private Optional<FormData> stored() {
        return models.find(StoredSettings.class, StoredSettings.keyOf(tenant())).flatMap(DefaultSettings::read);
    }

    private static Optional<FormData> read(StoredSettings row) {
        try {
            return Optional.ofNullable(row.data).map(json -> JSON.readValue(json, FormData.class));
        } catch (JacksonException e) {
            // Jackson's message may quote a password.
            throw new InvalidValueException("The data of the row " + row.id
                    + " in orm_settings is no JSON object. Correct the row, or delete it.");
        }
    }

    private String tenant() {
        return !perTenant
                ? ""
                : models.currentTenant()
                        .map(tenant -> TenantText.of(tenant, tenantProperties))
                        .orElseThrow(() -> new MissingTenantException(
                                "Settings belong to a tenant, and there is none. Use asTenant or a TenantResolver, or"
                                        + " set orm.settings.per-tenant=false for one record in all."));
    }
}
