package dev.modelorm.form;

/** The twelve types of field. It is immutable and thread-safe. */
public enum FieldType {
    /** A checkbox. */
    BOOLEAN("boolean"),
    /** A whole number. */
    INTEGER("integer"),
    /** Any number. */
    FLOAT("float"),
    /** Text, edited on one line. */
    STRING("string"),
    /** Text, edited on several lines. */
    MULTILINE_STRING("string"),
    /** Secret text. */
    PASSWORD("password"),
    /** Text in Markdown. */
    MARKDOWN("markdown"),
    /** The address or key of an uploaded file. */
    FILE("file"),
    /** A value that an embedded page edits. */
    IFRAME("iframe"),
    /** A choice among options. */
    LIST_OF_ENUM("listOfEnum"),
    /** A read-only table. */
    TABLE_PREVIEW("tablePreview"),
    /** Read-only Markdown. */
    MARKDOWN_PREVIEW("markdownPreview");

    private final String definition;

    FieldType(String definition) {
        this.definition = definition;
    }

    String definition() {
        return definition;
    }

    boolean holdsValue() {
        return this != TABLE_PREVIEW && this != MARKDOWN_PREVIEW;
    }
}
