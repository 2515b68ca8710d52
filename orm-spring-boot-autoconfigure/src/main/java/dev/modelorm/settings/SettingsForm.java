package dev.modelorm.settings;

import dev.modelorm.form.Form;

/**
 * Says what {@link Settings} hold. Declaring it as a bean switches them on, and an application has at most one. An
 * implementation must be thread-safe.
 *
 * <pre>{@code
 * SettingsForm form = () -> Form.builder("Shop")
 *         .group("auth", FieldGroup.builder("Access").field("login", Field.string("Login").required()))
 *         .build();
 * }</pre>
 */
@FunctionalInterface
public interface SettingsForm {
    /**
     * Builds the form. This is called on each use and never at start-up, so the form may differ by tenant or language.
     * It must not call {@link Settings}; its computed options and validators may call {@link Settings#data()}.
     */
    Form build();
}
