package dev.modelorm.validation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * Collects validation messages by property path, in the order in which they were added. It is not thread-safe.
 *
 * <pre>{@code
 * ValidationErrors errors = models.get(Album.class, 42).validate();
 * List<String> aboutTitle = errors.asMap().getOrDefault("title", List.of());
 * }</pre>
 */
public final class ValidationErrors implements Serializable {

    private static final long serialVersionUID = 1L;

    private final Map<String, List<String>> messages = new LinkedHashMap<>();

    /** Starts with no errors. */
    public ValidationErrors() {}

    /** Adds a message under a path such as {@code title}; the empty path stands for the whole model. */
    public void add(String path, String message) {
        messages.computeIfAbsent(path, unused -> new ArrayList<>()).add(message);
    }

    /** Returns whether there are no errors. */
    public boolean isEmpty() {
        return messages.isEmpty();
    }

    /** Returns an unmodifiable copy of the messages by path. */
    public Map<String, List<String>> asMap() {
        Map<String, List<String>> copy = new LinkedHashMap<>();
        messages.forEach((path, texts) -> copy.put(path, List.copyOf(texts)));
        return Collections.unmodifiableMap(copy);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner("; ");
        messages.forEach((path, texts) -> text.add((path.isEmpty() ? "" : path + ": ") + String.join(", ", texts)));
        return text.toString();
    }
}
