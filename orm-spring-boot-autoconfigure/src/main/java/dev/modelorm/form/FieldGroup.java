package dev.modelorm.form;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * Holds named fields under one heading of a {@link Form}. It is immutable, and thread-safe if its fields are.
 *
 * <pre>{@code
 * FieldGroup access = FieldGroup.builder("Access").field("login", Field.string("Login").required()).build();
 * }</pre>
 */
@JsonSerialize(using = FormSerializer.class)
public final class FieldGroup {

    private final String title;
    private final @Nullable String description;
    private final Map<String, Field> fields;
    private final Map<String, List<String>> dependencies;
    private final FormData context;

    private FieldGroup(Builder builder) {
        title = builder.title;
        description = builder.description;
        fields = Definitions.orderedCopy(builder.fields);
        dependencies = Definitions.orderedCopy(builder.dependencies);
        context = builder.context;
    }

    /** Starts a group with that heading. */
    public static Builder builder(String title) {
        return new Builder(title);
    }

    /** Returns the heading. */
    public String title() {
        return title;
    }

    /** Returns the text under the heading, if any. */
    public @Nullable String description() {
        return description;
    }

    /** Returns the fields by name, in order. */
    public Map<String, Field> fields() {
        return fields;
    }

    /** For each field that has any, the names of the fields it depends on. */
    public Map<String, List<String>> dependencies() {
        return dependencies;
    }

    /** Returns the group's own context. */
    public FormData context() {
        return context;
    }

    /** Builds a {@link FieldGroup}. It is not thread-safe. */
    public static final class Builder {

        private final String title;
        private final Map<String, Field> fields = new LinkedHashMap<>();
        private final Map<String, List<String>> dependencies = new LinkedHashMap<>();
        private @Nullable String description;
        private FormData context = FormData.empty();

        private Builder(String title) {
            this.title = Definitions.text(title, "The title of a group");
        }

        /** Sets the text under the heading. */
        public Builder description(String description) {
            this.description = description;
            return this;
        }

        /**
         * Adds a field under a name that is new in this group and has no dot.
         *
         * @throws IllegalArgumentException if the name is blank, is taken or has a dot
         */
        public Builder field(String name, Field field) {
            Definitions.add(fields, name, field, "field");
            return this;
        }

        /** Builds a field and adds it. */
        public Builder field(String name, Field.Builder<?> field) {
            return field(name, field.build());
        }

        /**
         * Says that a field depends on others of this group. A client redraws it when they change, and its autocomplete
         * or preview receives their values. The field is validated whatever they hold.
         */
        public Builder dependency(String field, String... dependsOn) {
            Set<String> all = new LinkedHashSet<>(dependencies.getOrDefault(field, List.of()));
            all.addAll(List.of(dependsOn));
            dependencies.put(field, List.copyOf(all));
            return this;
        }

        /** Sets values for the group's autocompletes and previews. They are not part of the JSON. */
        public Builder context(Map<String, ?> context) {
            this.context = FormData.of(context);
            return this;
        }

        /**
         * Builds the group.
         *
         * @throws IllegalArgumentException if a dependency names an unknown field, or a field depends on itself or on a
         *     preview
         */
        public FieldGroup build() {
            dependencies.forEach((name, others) -> {
                declared(name);
                for (String other : others) {
                    if (other.equals(name)) {
                        throw new IllegalArgumentException("The field '" + name + "' cannot depend on itself");
                    }
                    if (!declared(other).type().holdsValue()) {
                        throw new IllegalArgumentException(
                                "The field '" + name + "' cannot depend on '" + other + "': a preview holds no value");
                    }
                }
            });
            return new FieldGroup(this);
        }

        private Field declared(String name) {
            Field field = fields.get(name);
            if (field == null) {
                throw new IllegalArgumentException("A dependency in the group '" + title + "' names the unknown field '"
                        + name + "'; its fields are " + fields.keySet());
            }
            return field;
        }
    }
}
