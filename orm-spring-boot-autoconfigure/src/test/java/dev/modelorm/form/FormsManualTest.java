package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import dev.modelorm.validation.ValidationErrors;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import tools.jackson.databind.json.JsonMapper;

/** Runs the examples of docs/forms.md. */
class FormsManualTest {
    private static Form mail() {
        Form form = Form.builder("Mail")
                .group(
                        "smtp",
                        FieldGroup.builder("Server")
                                .field("host", Field.string("Host").required())
                                .field("port", Field.integer("Port").defaultValue(587L))
                                .field("secret", Field.password("Password")))
                .build();
        return form;
    }

    @Test
    void checksAndReadsData() {
        Form form = mail();
        FormData submitted = FormData.of(Map.of("smtp", Map.of("host", "mail.example.com", "junk", 1)));
        FormData data = form.withDefaults(form.withoutUndeclared(submitted));
        ValidationErrors errors = form.validate(data);
        Long port = data.getLong("smtp.port");

        assertThat(errors.asMap()).isEmpty();
        assertThat(port).isEqualTo(587);
        assertThat(data.has("smtp.junk")).isFalse();
    }

    @Test
    void validatorReadsAnotherField() {
        Field relay = Field.string("Relay")
                .validator((value, data) -> value == null && Boolean.TRUE.equals(data.getBoolean("smtp.relayed"))
                        ? List.of("is needed for relayed mail")
                        : List.of())
                .build();

        Form form = Form.builder("Mail")
                .group(
                        "smtp",
                        FieldGroup.builder("Server")
                                .field("relayed", Field.bool("Relayed"))
                                .field("relay", relay))
                .build();

        assertThat(form.validate(FormData.empty().with("smtp.relayed", true)).asMap())
                .containsExactly(entry("smtp.relay", List.of("is needed for relayed mail")));
        assertThat(form.validate(FormData.empty().with("smtp.relayed", "yes")).asMap())
                .containsOnlyKeys("smtp.relayed");
    }

    @Test
    void offersOptions() {
        Options speeds = Options.of(new Option("std", "Standard"), new Option("exp", "Express", "Paid"));
        Field speed = Field.listOfEnum("Speed", speeds, Limit.exactly(1))
                .defaultValue(List.of("std"))
                .build();

        assertThat(Forms.errors(speed, List.of("exp"))).isEmpty();
        assertThat(Forms.errors(speed, List.of("exp", "std"))).containsExactly("must have at most 1 option");
    }

    @Test
    void drawsAPreview() {
        try (var applicationContext = new AnnotationConfigApplicationContext(Previews.class)) {
            Form form = Form.builder("Parcel")
                    .context(Map.of("unit", "kg"))
                    .group(
                            "parcel",
                            FieldGroup.builder("Parcel")
                                    .field("weight", Field.floating("Weight"))
                                    .field("quote", Field.markdownPreview("Quote", "quote"))
                                    .dependency("quote", "weight"))
                    .build();
            FormBeans beans = new FormBeans(applicationContext);
            Optional<String> text =
                    beans.markdown(form, "parcel.quote", FormData.empty().with("parcel.weight", 2.5));

            assertThat(text).contains("**2.5 kg**");
        }
    }

    @Test
    void writesJson() {
        String expected = """
                {
                  "title": "Mail",
                  "description": null,
                  "groups": {
                    "smtp": {
                      "title": "Server",
                      "description": null,
                      "fields": {
                        "host": {"title": "Host", "description": null, "definition": "string", "default": null, "context": null, "multiline": false},
                        "port": {"title": "Port", "description": null, "definition": "integer", "default": 587, "context": null},
                        "secret": {"title": "Password", "description": null, "definition": "password", "default": null, "context": null}
                      },
                      "dependencies": {}
                    }
                  },
                  "button": "Save"
                }
                """;
        assertThat(JsonMapper.shared().writeValueAsString(mail()))
                .isEqualTo(JsonMapper.shared().readTree(expected).toString());
    }

    static class Previews {
        @Bean
        MarkdownPreview quote() {
            return input -> "**" + input.dependencies().getDouble("weight") + " "
                    + input.context().getString("unit") + "**";
        }
    }
}
