package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

/**
 * One option of a choice. It is immutable and thread-safe.
 *
 * @param value what the data holds when the option is chosen
 * @param title what the user sees
 * @param group the heading it is listed under; empty for none
 */
public record Option(String value, String title, String group) {

    /** Refuses nulls. */
    public Option {
        requireNonNull(value, "value");
        requireNonNull(title, "title");
        requireNonNull(group, "group");
    }

    /** Creates an option under no heading. */
    public Option(String value, String title) {
        this(value, title, "");
    }
}
