package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FormTest {

    private final Form form = Form.builder("Form")
            .group(
                    "auth",
                    FieldGroup.builder("Auth")
                            .field("login", Field.string("Login").defaultValue("guest"))
                            .field("secret", Field.password("Secret").required())
                            .field("help", Field.markdownPreview("Help", "help").defaultValue("Loading")))
            .build();
    private final FormData stored = Forms.data("{'auth':{'login':'ann','secret':'old','removed':'older'},'x':1}");

    @Test
    void appliesDefaultsToWhatIsLeftOut() {
        FormData cleared = Forms.data("{'auth':{'login':null}}");

        assertThat(form.withDefaults(FormData.empty())).isEqualTo(Forms.data("{'auth':{'login':'guest'}}"));
        assertThat(form.withDefaults(Forms.data("{'auth':null}")).get("auth.login"))
                .isEqualTo("guest");
        assertThat(form.withDefaults(stored)).isEqualTo(stored);
        assertThat(form.withDefaults(cleared)).isEqualTo(cleared);
    }

    @Test
    void dropsUndeclaredKeys() {
        assertThat(form.withoutUndeclared(stored.with("auth.help", "x")))
                .isEqualTo(Forms.data("{'auth':{'login':'ann','secret':'old'}}"));
        assertThat(form.withoutUndeclared(Forms.data("{'auth.login':'x','':1}")))
                .isEqualTo(FormData.empty());
    }

    @Test
    void hidesPasswordsAndWhatMayHaveBeenOne() {
        assertThat(form.withoutPasswords(stored)).isEqualTo(Forms.data("{'auth':{'login':'ann'}}"));
    }

    @Test
    void keepsAStoredPasswordOnlyWhenItIsLeftOut() {
        assertThat(form.withStoredPasswords(FormData.empty(), stored))
                .isEqualTo(Forms.data("{'auth':{'secret':'old'}}"));
        assertThat(form.withStoredPasswords(FormData.empty(), FormData.empty())).isEqualTo(FormData.empty());
        assertThat(Arrays.asList("new", "", null)).allSatisfy(secret -> {
            FormData submitted = FormData.empty().with("auth.secret", secret);
            assertThat(form.withStoredPasswords(submitted, stored)).isEqualTo(submitted);
        });
    }

    @Test
    void aGroupThatIsNotAnObjectReachesValidation() {
        FormData data =
                form.withDefaults(form.withStoredPasswords(form.withoutUndeclared(Forms.data("{'auth':[5]}")), stored));

        assertThat(form.validate(data).asMap()).containsExactly(entry("auth", List.of("must be an object")));
    }

    @Test
    void aBuilderDoesNotChangeWhatItBuilt() {
        Field.Builder<String> field = Field.string("F");
        FieldGroup.Builder group = FieldGroup.builder("G").field("f", field);
        Form.Builder builder = Form.builder("Form").group("g", group);
        Form built = builder.build();

        field.validator((value, data) -> List.of("late"));
        builder.group("late", group.field("late", field));

        assertThat(built.groups()).containsOnlyKeys("g");
        assertThat(built.groups().get("g").fields()).containsOnlyKeys("f");
        assertThat(built.validate(FormData.empty()).isEmpty()).isTrue();
    }

    @Test
    void refusesBadGroups() {
        assertThatThrownBy(() -> group().field("a", Field.bool("A"))).hasMessage("There is already a field named 'a'");
        assertThatThrownBy(() -> group().field("x.y", Field.bool("A"))).hasMessageContaining("has a dot");
        assertThatThrownBy(() -> Form.builder("F").group(" ", group())).hasMessageContaining("must not be blank");
        assertThatThrownBy(() -> group().dependency("a", "z").build()).hasMessageContaining("unknown field 'z'");
        assertThatThrownBy(() -> group().dependency("z", "a").build()).hasMessageContaining("unknown field 'z'");
        assertThatThrownBy(() -> group().dependency("a", "a").build()).hasMessageContaining("itself");
        assertThatThrownBy(() -> group().dependency("a", "table").build()).hasMessageContaining("holds no value");
    }

    @Test
    void refusesBadFields() {
        Option one = new Option("1", "One");

        assertThatThrownBy(() -> Field.password("P").defaultValue("x").build()).hasMessageContaining("would reveal it");
        assertThatThrownBy(() -> Field.tablePreview("T", "t").required().build())
                .hasMessageContaining("holds no value");
        assertThatThrownBy(() -> Field.listOfEnum("L", Options.of(one))
                        .defaultValue(List.of("2"))
                        .build())
                .hasMessage("The default of 'L' has an option that is not offered: '2'");
        assertThatThrownBy(() -> Options.of(one, one)).hasMessage("Two options have the value '1'");
        assertThatThrownBy(() -> new Limit(2, 1)).hasMessageContaining("min is 2 and max is 1");
        assertThatThrownBy(() -> Limit.atMost(-1)).hasMessageContaining("max is -1");
    }

    private static FieldGroup.Builder group() {
        return FieldGroup.builder("G").field("a", Field.bool("A")).field("table", Field.tablePreview("T", "t"));
    }
}
