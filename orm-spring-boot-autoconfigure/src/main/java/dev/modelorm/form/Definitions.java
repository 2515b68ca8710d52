package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks that the builders share. */
final class Definitions {

    /** A field's value lies inside two maps: the form's and its group's. */
    static final int FIELD_DEPTH = 2;

    private Definitions() {}

    static String text(@Nullable String text, String what) {
        if (text == null || text.isBlank()) {
            throw new IllegalArgumentException(what + " must not be blank");
        }
        return text;
    }

    /** Adds a group or field under a name that can be one part of a path. */
    static <T> void add(Map<String, T> named, String name, T part, String kind) {
        if (text(name, "The name of a " + kind).contains(".")) {
            throw new IllegalArgumentException(
                    "The " + kind + " name '" + name + "' has a dot, which separates the parts of a path");
        }
        if (named.putIfAbsent(name, requireNonNull(part, kind)) != null) {
            throw new IllegalArgumentException("There is already a " + kind + " named '" + name + "'");
        }
    }

    static <T> Map<String, T> orderedCopy(Map<String, T> named) {
        return Collections.unmodifiableMap(new LinkedHashMap<>(named));
    }
}
