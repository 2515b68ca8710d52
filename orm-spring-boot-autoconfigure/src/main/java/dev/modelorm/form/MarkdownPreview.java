package dev.modelorm.form;

/**
 * Draws read-only Markdown. Declare it as a Spring bean, and give the bean's name to {@link Field#markdownPreview}. An
 * implementation must be thread-safe.
 */
@FunctionalInterface
public interface MarkdownPreview {

    /** Returns the Markdown source. It reaches the client as it is, so escape any user's text in it. */
    String render(FieldInput input);
}
