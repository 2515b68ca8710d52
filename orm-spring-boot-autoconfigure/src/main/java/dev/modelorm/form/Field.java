package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * One field of a {@link FieldGroup}. A static method for each {@link FieldType} starts a builder:
 * {@code Field.string("Login").required().build()}.
 *
 * <p>It is immutable, and thread-safe if its validators and computed options are.
 */
@JsonSerialize(using = FormSerializer.class)
public final class Field {

    private final FieldType type;
    private final String title;
    private final @Nullable String description;
    private final @Nullable Object defaultValue;
    private final FormData context;
    private final @Nullable String target;
    private final @Nullable Choice choice;
    private final ValueRules<?> rules;

    private <T> Field(Builder<T> builder) {
        type = builder.type;
        title = builder.title;
        description = builder.description;
        defaultValue = builder.defaultValue;
        context = builder.context;
        target = builder.target;
        choice = builder.choice;
        rules = new ValueRules<>(builder.kind, builder.required, List.copyOf(builder.validators));
    }

    /** Starts a checkbox. */
    public static Builder<Boolean> bool(String title) {
        return new Builder<>(FieldType.BOOLEAN, ValueKind.BOOLEAN, title);
    }

    /** Starts a field for a whole number. */
    public static Builder<Long> integer(String title) {
        return new Builder<>(FieldType.INTEGER, ValueKind.INTEGER, title);
    }

    /** Starts a field for any number. */
    public static Builder<Double> floating(String title) {
        return new Builder<>(FieldType.FLOAT, ValueKind.FLOAT, title);
    }

    /** Starts a field for text that is edited on one line. */
    public static Builder<String> string(String title) {
        return new Builder<>(FieldType.STRING, ValueKind.TEXT, title);
    }

    /** Starts a field for text that is edited on several lines. */
    public static Builder<String> multilineString(String title) {
        return new Builder<>(FieldType.MULTILINE_STRING, ValueKind.TEXT, title);
    }

    /** Starts a field for secret text; see {@link Form#withoutPasswords}. */
    public static Builder<String> password(String title) {
        return new Builder<>(FieldType.PASSWORD, ValueKind.TEXT, title);
    }

    /** Starts a field for Markdown. */
    public static Builder<String> markdown(String title) {
        return new Builder<>(FieldType.MARKDOWN, ValueKind.TEXT, title);
    }

    /** Starts a field for the address or key of a file. The upload itself is the application's job. */
    public static Builder<String> file(String title) {
        return new Builder<>(FieldType.FILE, ValueKind.TEXT, title);
    }

    /** Starts a field for any JSON value, which the page at {@code url} edits. */
    public static Builder<Object> iframe(String title, String url) {
        return targeted(FieldType.IFRAME, title, Definitions.text(url, "The URL of an iframe"));
    }

    /** Starts a choice of any number of options. */
    public static Builder<List<String>> listOfEnum(String title, Options options) {
        return choosing(title, options, null);
    }

    /** Starts a choice of a limited number of options. */
    public static Builder<List<String>> listOfEnum(String title, Options options, Limit limit) {
        return choosing(title, options, requireNonNull(limit, "limit"));
    }

    /** Starts a read-only table, drawn by the {@link TablePreview} bean of that name. */
    public static Builder<Object> tablePreview(String title, String beanName) {
        return targeted(FieldType.TABLE_PREVIEW, title, Definitions.text(beanName, "The bean name of a preview"));
    }

    /** Starts read-only Markdown, drawn by the {@link MarkdownPreview} bean of that name. */
    public static Builder<Object> markdownPreview(String title, String beanName) {
        return targeted(FieldType.MARKDOWN_PREVIEW, title, Definitions.text(beanName, "The bean name of a preview"));
    }

    private static Builder<Object> targeted(FieldType type, String title, String target) {
        Builder<Object> builder = new Builder<>(type, ValueKind.ANY, title);
        builder.target = target;
        return builder;
    }

    private static Builder<List<String>> choosing(String title, Options options, @Nullable Limit limit) {
        Builder<List<String>> builder = new Builder<>(FieldType.LIST_OF_ENUM, ValueKind.TEXTS, title);
        builder.choice = new Choice(requireNonNull(options, "options"), limit);
        return builder;
    }

    /** Returns the type. */
    public FieldType type() {
        return type;
    }

    /** Returns the label. */
    public String title() {
        return title;
    }

    /** Returns the help text, if any. */
    public @Nullable String description() {
        return description;
    }

    /** Returns the default, if any. */
    public @Nullable Object defaultValue() {
        return defaultValue;
    }

    /** Returns the field's own context. */
    public FormData context() {
        return context;
    }

    /** An iframe's URL or a preview's bean name. */
    String target() {
        return requireNonNull(target);
    }

    @Nullable
    Choice choice() {
        return choice;
    }

    ValueRules<?> rules() {
        return rules;
    }

    /**
     * Builds a {@link Field}. It is not thread-safe.
     *
     * @param <T> the type of the field's value
     */
    public static final class Builder<T> {

        private final FieldType type;
        private final ValueKind<T> kind;
        private final String title;
        private final List<FieldValidator<? super T>> validators = new ArrayList<>();
        private @Nullable String description;
        private @Nullable Object defaultValue;
        private FormData context = FormData.empty();
        private @Nullable String target;
        private @Nullable Choice choice;
        private boolean required;

        private Builder(FieldType type, ValueKind<T> kind, String title) {
            this.type = type;
            this.kind = kind;
            this.title = Definitions.text(title, "The title of a field");
        }

        /** Sets the help text. */
        public Builder<T> description(String description) {
            this.description = description;
            return this;
        }

        /** Sets the default. A password takes none, because every client sees a default. */
        public Builder<T> defaultValue(T value) {
            defaultValue = JsonValues.copy(value, Definitions.FIELD_DEPTH);
            return this;
        }

        /** Sets values for the field's autocomplete or preview. They are part of the JSON, so clients see them. */
        public Builder<T> context(Map<String, ?> context) {
            this.context = FormData.of(context);
            return this;
        }

        /** Makes a missing value, null, blank text or an empty list an error. */
        public Builder<T> required() {
            required = true;
            return this;
        }

        /** Adds a rule. The rules all run, in the order they were added. */
        public Builder<T> validator(FieldValidator<? super T> validator) {
            validators.add(requireNonNull(validator, "validator"));
            return this;
        }

        /**
         * Builds the field.
         *
         * @throws IllegalArgumentException for a password with a default, a preview with a rule, or a default that is
         *     not among fixed options
         */
        public Field build() {
            if (type == FieldType.PASSWORD && defaultValue != null) {
                throw new IllegalArgumentException(
                        "The password '" + title + "' cannot have a default: the form's JSON would reveal it");
            }
            if (!type.holdsValue() && (required || !validators.isEmpty())) {
                throw new IllegalArgumentException(
                        "The preview '" + title + "' holds no value, so it cannot be required or have a validator");
            }
            List<String> chosen = ValueKind.TEXTS.read(defaultValue);
            if (choice != null && chosen != null && choice.options().isFixed()) {
                choice.checkListed(chosen).ifPresent(fault -> {
                    throw new IllegalArgumentException("The default of '" + title + "' " + fault);
                });
            }
            return new Field(this);
        }
    }
}
