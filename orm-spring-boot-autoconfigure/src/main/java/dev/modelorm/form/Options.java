package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonSerialize;

/**
 * The options that a choice offers. Jackson writes them as an object keyed by value, or as the name of their
 * autocomplete. Two options with one value are refused with an {@link IllegalArgumentException}.
 *
 * <p>It is immutable, and thread-safe if the supplier of computed options is.
 */
@JsonSerialize(using = FormSerializer.class)
public final class Options {

    private final Supplier<Map<String, Option>> source;
    private final boolean fixed;
    private final @Nullable String autocompleteName;

    private Options(Supplier<Map<String, Option>> source, boolean fixed, @Nullable String autocompleteName) {
        this.source = source;
        this.fixed = fixed;
        this.autocompleteName = autocompleteName;
    }

    /**
     * Offers these fixed options, in this order.
     *
     * @throws IllegalArgumentException if two options have the same value
     */
    public static Options of(Option... options) {
        return of(List.of(options));
    }

    /**
     * Offers these fixed options, in this order.
     *
     * @throws IllegalArgumentException if two options have the same value
     */
    public static Options of(List<Option> options) {
        Map<String, Option> byValue = index(options);
        return new Options(() -> byValue, true, null);
    }

    /**
     * Offers options that are computed each time they are written or checked. Nothing is cached, so one form can offer
     * each tenant its own.
     */
    public static Options computed(Supplier<List<Option>> supplier) {
        requireNonNull(supplier, "supplier");
        return new Options(() -> index(supplier.get()), false, null);
    }

    /** Offers the options that the {@link Autocomplete} bean of this name finds as the user types. */
    public static Options autocomplete(String beanName) {
        return new Options(Map::of, false, Definitions.text(beanName, "The bean name of an autocomplete"));
    }

    Map<String, Option> byValue() {
        return source.get();
    }

    boolean isFixed() {
        return fixed;
    }

    @Nullable
    String autocompleteName() {
        return autocompleteName;
    }

    private static Map<String, Option> index(List<Option> options) {
        Map<String, Option> byValue = new LinkedHashMap<>();
        for (Option option : requireNonNull(options, "The list of options is null; use an empty list for none")) {
            if (byValue.put(option.value(), option) != null) {
                throw new IllegalArgumentException("Two options have the value " + JsonValues.quote(option.value()));
            }
        }
        return byValue;
    }
}
