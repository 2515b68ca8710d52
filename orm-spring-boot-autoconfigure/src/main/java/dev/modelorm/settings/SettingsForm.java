package dev.modelorm.settings;

import dev.modelorm.form.Form;

/**
 * The bean that switches {@link Settings} on, and says what they hold. An application has at most one. An
 * implementation must be thread-safe.
 */
@FunctionalInterface
public interface SettingsForm {
    /**
     * Builds the form. This is called on each use and never at start-up, so the form may differ by tenant or language.
     * It must not call {@link Settings}; its computed options and validators may call {@link Settings#data()}.
     */
    Form build();
}
