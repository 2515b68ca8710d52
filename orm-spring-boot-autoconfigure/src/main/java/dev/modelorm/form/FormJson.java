package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JSON format: the members of each part of a form, in their order. */
final class FormJson {

    private FormJson() {}

    /** One level of a part's JSON; the members may be parts again. */
    static Object describe(Object part) {
        if (part instanceof FormData data) {
            return data.asMap();
        }
        if (part instanceof Options options) {
            String autocomplete = options.autocompleteName();
            return autocomplete != null ? autocomplete : options.byValue();
        }
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        if (part instanceof Form form) {
            json.put("title", form.title());
            json.put("description", form.description());
            json.put("groups", form.groups());
            json.put("button", form.button());
        } else if (part instanceof FieldGroup group) {
            json.put("title", group.title());
            json.put("description", group.description());
            json.put("fields", group.fields());
            json.put("dependencies", group.dependencies());
        } else if (part instanceof Field field) {
            describeField(field, json);
        } else if (part instanceof Option option) {
            json.put("title", option.title());
            json.put("group", option.group());
        } else if (part instanceof Limit limit) {
            json.put("min", limit.min());
            json.put("max", limit.max());
        } else {
            throw new IllegalArgumentException(part.getClass().getName() + " is not part of a form");
        }
        return json;
    }

    private static void describeField(Field field, Map<String, @Nullable Object> json) {
        json.put("title", field.title());
        json.put("description", field.description());
        json.put("definition", field.type().definition());
        json.put("default", field.defaultValue());
        json.put("context", field.context().asMap().isEmpty() ? null : field.context());
        switch (field.type()) {
            case STRING -> json.put("multiline", false);
            case MULTILINE_STRING -> json.put("multiline", true);
            case IFRAME -> json.put("iframe", field.target());
            case TABLE_PREVIEW, MARKDOWN_PREVIEW -> json.put("previewer", field.target());
            case LIST_OF_ENUM -> {
                Choice choice = requireNonNull(field.choice());
                json.put("limit", choice.limit());
                json.put("values", choice.options());
            }
            case BOOLEAN, INTEGER, FLOAT, PASSWORD, MARKDOWN, FILE -> {}
        }
    }
}
