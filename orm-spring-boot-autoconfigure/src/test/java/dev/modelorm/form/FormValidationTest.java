package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class FormValidationTest {

    private static final Options LETTERS = Options.of(new Option("a", "A"), new Option("b", "B"), new Option("c", "C"));

    static Stream<Arguments> types() {
        return Stream.of(
                arguments(Field.bool("F"), false, "true", "must be true or false"),
                arguments(Field.integer("F"), 5, "5", "must be a whole number of at most 64 bits"),
                arguments(Field.integer("F"), 5.0, 5.5, "must be a whole number of at most 64 bits"),
                arguments(
                        Field.integer("F"),
                        Long.MAX_VALUE,
                        BigInteger.TWO.pow(63),
                        "must be a whole number of at most 64 bits"),
                arguments(Field.floating("F"), 5, "5", "must be a number"),
                arguments(Field.string("F"), "x", 5, "must be text"),
                arguments(Field.multilineString("F"), "x\ny", List.of("x"), "must be text"),
                arguments(Field.password("F"), "x", Map.of(), "must be text"),
                arguments(Field.markdown("F"), "x", true, "must be text"),
                arguments(Field.file("F"), "x", 5, "must be text"),
                arguments(Field.listOfEnum("F", LETTERS), List.of("a"), "a", "must be a list of text values"),
                arguments(
                        Field.listOfEnum("F", LETTERS),
                        List.of(),
                        Arrays.asList("a", null),
                        "must be a list of text values"));
    }

    @ParameterizedTest
    @MethodSource("types")
    void checksTheType(Field.Builder<?> field, Object good, Object bad, String message) {
        assertThat(Forms.errors(field.build(), good)).isEmpty();
        assertThat(Forms.errors(field.build(), null)).isEmpty();
        assertThat(Forms.errors(field.build(), bad)).containsExactly(message);
    }

    @Test
    void requiredRefusesEmptyValues() {
        Field field = Field.iframe("F", "page.html").required().build();

        assertThat(Arrays.asList(null, " ", List.of()))
                .allSatisfy(empty -> assertThat(Forms.errors(field, empty)).containsExactly("is required"));
        assertThat(Forms.errors(field, false)).isEmpty();
        assertThat(Forms.of(field).validate(FormData.empty()).asMap()).containsOnlyKeys("g.f");
    }

    @Test
    void validatorsAllRunOnATypedValue() {
        Field field = Field.floating("F")
                .validator((value, data) -> List.of("got " + value))
                .validator((value, data) -> List.of("second"))
                .build();

        assertThat(Forms.errors(field, 2)).containsExactly("got 2.0", "second");
        assertThat(Forms.errors(field, null)).containsExactly("got null", "second");
        assertThat(Forms.errors(field, "2")).containsExactly("must be a number");
    }

    @Test
    void checksOptionsAndLimits() {
        Field field = Field.listOfEnum("F", LETTERS, new Limit(1, 2)).build();

        assertThat(Forms.errors(field, List.of("a", "c"))).isEmpty();
        assertThat(Forms.errors(field, null)).containsExactly("must have at least 1 option");
        assertThat(Forms.errors(field, List.of("a", "b", "c"))).containsExactly("must have at most 2 options");
        assertThat(Forms.errors(field, List.of("a", "a"))).containsExactly("has the same option more than once");
        assertThat(Forms.errors(field, List.of("a", "z"))).containsExactly("has an option that is not offered: 'z'");
    }

    @Test
    void computesOptionsOnEveryUse() {
        List<Option> offered = new ArrayList<>();
        Field field = Field.listOfEnum("F", Options.computed(() -> offered))
                .defaultValue(List.of("a"))
                .build();
        assertThat(Forms.errors(field, List.of("a"))).hasSize(1);

        offered.add(new Option("a", "A"));

        assertThat(Forms.errors(field, List.of("a"))).isEmpty();
        assertThat(Forms.json(field)).endsWith("'values':{'a':{'title':'A','group':''}}}");
    }
}
