package dev.modelorm.form;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The options and limit of a field, and the checks on what was chosen. */
record Choice(Options options, @Nullable Limit limit) {

    /** The first fault. The cheap checks come first, so an oversized list never reaches the application's code. */
    Optional<String> check(List<String> chosen, FormBeans beans, Supplier<FieldInput> input) {
        Optional<String> fault = checkLimit(chosen.size());
        if (fault.isPresent() || chosen.isEmpty()) {
            return fault;
        }
        if (new HashSet<>(chosen).size() < chosen.size()) {
            return Optional.of("has the same option more than once");
        }
        String name = options.autocompleteName();
        if (name == null) {
            return checkListed(chosen);
        }
        return beans.named(name, Autocomplete.class).accepts(chosen, input.get())
                ? Optional.empty()
                : Optional.of("has an option that is not offered");
    }

    Optional<String> checkListed(List<String> chosen) {
        Map<String, Option> offered = options.byValue();
        return chosen.stream()
                .filter(value -> !offered.containsKey(value))
                .findFirst()
                .map(value -> "has an option that is not offered: " + JsonValues.quote(value));
    }

    private Optional<String> checkLimit(int count) {
        Integer min = limit == null ? null : limit.min();
        Integer max = limit == null ? null : limit.max();
        if (min != null && count < min) {
            return Optional.of("must have at least " + counted(min));
        }
        return max != null && count > max ? Optional.of("must have at most " + counted(max)) : Optional.empty();
    }

    private static String counted(int count) {
        return count + (count == 1 ? " option" : " options");
    }
}
