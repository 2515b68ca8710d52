package dev.modelorm.form;

import java.util.List;
import java.util.stream.Collectors;

/**
 * Finds options as the user types. Declare it as a Spring bean, and give the bean's name to
 * {@link Options#autocomplete}. An implementation must be thread-safe.
 */
public interface Autocomplete {

    /** Returns the options that match what the user has typed, which may be empty. Each value appears once. */
    List<Option> search(String text, FieldInput input);

    /**
     * Returns the options with these values, so that a client can show their titles. Leave out a value that is not
     * offered.
     */
    List<Option> resolve(List<String> values, FieldInput input);

    /** Returns whether these values may be chosen. By default they may if {@link #resolve} finds them all. */
    default boolean accepts(List<String> values, FieldInput input) {
        return resolve(values, input).stream()
                .map(Option::value)
                .collect(Collectors.toSet())
                .containsAll(values);
    }
}
