package dev.modelorm.form;

import dev.modelorm.validation.ValidationErrors;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.support.StaticListableBeanFactory;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * Describes groups of fields that a client draws from JSON, and works on their {@link FormData}. A field's path is its
 * group's name and its own, as in {@code auth.login}.
 *
 * <pre>{@code
 * Form form = Form.builder("Shop")
 *         .group("auth", FieldGroup.builder("Access").field("login", Field.string("Login").required()))
 *         .build();
 * ValidationErrors errors = form.validate(FormData.empty().with("auth.login", "shop"));
 * }</pre>
 *
 * <p>A form is immutable, and thread-safe if its validators and computed options are.
 */
@JsonSerialize(using = FormSerializer.class)
public final class Form {

    private final String title;
    private final @Nullable String description;
    private final Map<String, FieldGroup> groups;
    private final String button;
    private final FormData context;
    private final Map<String, Slot> slots = new LinkedHashMap<>();

    private Form(
            String title,
            @Nullable String description,
            Map<String, FieldGroup> groups,
            String button,
            FormData context) {
        this.title = title;
        this.description = description;
        this.groups = Definitions.orderedCopy(groups);
        this.button = button;
        this.context = context;
        groups.forEach((groupName, group) -> group.fields().forEach((name, field) -> {
            Slot slot = new Slot(groupName, group, name, field, context);
            slots.put(slot.path(), slot);
        }));
    }

    /** Starts a form with that title. */
    public static Builder builder(String title) {
        return new Builder(title);
    }

    /** Returns the title. */
    public String title() {
        return title;
    }

    /** Returns the text under the title, if any. */
    public @Nullable String description() {
        return description;
    }

    /** Returns the groups by name, in order. */
    public Map<String, FieldGroup> groups() {
        return groups;
    }

    /** Returns the label of the submit button. */
    public String button() {
        return button;
    }

    /** Returns the form's own context. */
    public FormData context() {
        return context;
    }

    /** Returns a copy of the form with another context, such as that of one request. */
    public Form withContext(Map<String, ?> context) {
        return new Form(title, description, groups, button, FormData.of(context));
    }

    /** Returns the data, with the default of each field that it leaves out. An explicit null stays null. */
    public FormData withDefaults(FormData data) {
        return fill(data, slot -> slot.field().defaultValue());
    }

    /**
     * Returns the submitted data, with the stored value of each password that it leaves out. An explicit null or empty
     * text stays, and so clears the password.
     */
    public FormData withStoredPasswords(FormData submitted, FormData stored) {
        return fill(submitted, slot -> isPassword(slot) ? slot.valueIn(stored) : null);
    }

    /**
     * Returns the data without the keys that are not fields, and without those of previews. A group that is not a map
     * stays, so that {@link #validate} reports it.
     */
    public FormData withoutUndeclared(FormData data) {
        FormData declared = keep(data, slot -> true);
        for (Slot slot : slots.values()) {
            if (slot.hasMalformedGroup(data) && !declared.has(slot.groupName())) {
                declared = declared.with(slot.groupName(), data.get(slot.groupName()));
            }
        }
        return declared;
    }

    /**
     * Returns the data that is fit to show to a client: the declared values, less the passwords. Undeclared keys go
     * too, because one may be the password of a field that has since been removed.
     */
    public FormData withoutPasswords(FormData data) {
        return keep(data, slot -> !isPassword(slot));
    }

    /**
     * Checks the data of a form that has no autocomplete; see {@link #validate(FormData, FormBeans)}.
     *
     * @throws IllegalStateException if the form has an autocomplete
     */
    public ValidationErrors validate(FormData data) {
        for (Slot slot : slots.values()) {
            Choice choice = slot.field().choice();
            if (choice != null && choice.options().autocompleteName() != null) {
                throw new IllegalStateException(
                        "The field '" + slot.path() + "' has an autocomplete; call validate(data, beans)");
            }
        }
        return validate(data, new FormBeans(new StaticListableBeanFactory()));
    }

    /**
     * Checks every field: its type, its presence if required, its limit and options, and then, if these hold, its
     * validators. Undeclared keys are ignored and defaults are not applied.
     *
     * @return the messages by field path, or by group name for a group that is not a map
     * @throws IllegalStateException if an autocomplete that is needed is not among the beans
     */
    public ValidationErrors validate(FormData data, FormBeans beans) {
        FormData wellTyped = keep(data, slot -> slot.field().rules().kind().accepts(slot.valueIn(data)));
        ValidationErrors errors = new ValidationErrors();
        Set<String> malformedGroups = new HashSet<>();
        for (Slot slot : slots.values()) {
            if (!slot.hasMalformedGroup(data)) {
                slot.errors(data, wellTyped, beans).forEach(message -> errors.add(slot.path(), message));
            } else if (malformedGroups.add(slot.groupName())) {
                errors.add(slot.groupName(), "must be an object");
            }
        }
        return errors;
    }

    Optional<Slot> slot(String path) {
        return Optional.ofNullable(slots.get(path));
    }

    private static boolean isPassword(Slot slot) {
        return slot.field().type() == FieldType.PASSWORD;
    }

    private FormData keep(FormData data, Predicate<Slot> wanted) {
        Map<String, Map<String, @Nullable Object>> kept = new LinkedHashMap<>();
        for (Slot slot : slots.values()) {
            if (slot.field().type().holdsValue() && slot.isIn(data) && wanted.test(slot)) {
                kept.computeIfAbsent(slot.groupName(), unused -> new LinkedHashMap<>())
                        .put(slot.name(), slot.valueIn(data));
            }
        }
        return FormData.of(kept);
    }

    private FormData fill(FormData data, Function<Slot, @Nullable Object> source) {
        FormData filled = data;
        for (Slot slot : slots.values()) {
            Object value = source.apply(slot);
            if (value != null
                    && slot.field().type().holdsValue()
                    && !slot.isIn(data)
                    && !slot.hasMalformedGroup(data)) {
                filled = filled.with(slot.path(), value);
            }
        }
        return filled;
    }

    /** Builds a {@link Form}. It is not thread-safe. */
    public static final class Builder {

        private final String title;
        private final Map<String, FieldGroup> groups = new LinkedHashMap<>();
        private @Nullable String description;
        private String button = "Save";
        private FormData context = FormData.empty();

        private Builder(String title) {
            this.title = Definitions.text(title, "The title of a form");
        }

        /** Sets the text under the title. */
        public Builder description(String description) {
            this.description = description;
            return this;
        }

        /**
         * Adds a group under a name that is new in this form and has no dot.
         *
         * @throws IllegalArgumentException if the name is blank, is taken or has a dot
         */
        public Builder group(String name, FieldGroup group) {
            Definitions.add(groups, name, group, "group");
            return this;
        }

        /** Builds a group and adds it. */
        public Builder group(String name, FieldGroup.Builder group) {
            return group(name, group.build());
        }

        /** Sets the label of the submit button, which is "Save" otherwise. */
        public Builder button(String label) {
            button = Definitions.text(label, "The label of the button");
            return this;
        }

        /** Sets values for all the form's autocompletes and previews. They are not part of the JSON. */
        public Builder context(Map<String, ?> context) {
            this.context = FormData.of(context);
            return this;
        }

        /** Builds the form. */
        public Form build() {
            return new Form(title, description, groups, button, context);
        }
    }
}
