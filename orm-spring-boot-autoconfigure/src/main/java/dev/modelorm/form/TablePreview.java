package dev.modelorm.form;

import java.util.List;

/**
 * Draws a read-only table. Declare it as a Spring bean, and give the bean's name to {@link Field#tablePreview}. An
 * implementation must be thread-safe.
 */
@FunctionalInterface
public interface TablePreview {

    /** Returns the rows, headings first. A cell is text, a number, a boolean or null. */
    List<List<?>> render(FieldInput input);
}
