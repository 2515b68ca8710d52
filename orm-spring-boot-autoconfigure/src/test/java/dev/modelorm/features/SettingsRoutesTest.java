package dev.modelorm.features;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.form.Autocomplete;
import dev.modelorm.form.Field;
import dev.modelorm.form.FieldGroup;
import dev.modelorm.form.FieldInput;
import dev.modelorm.form.Form;
import dev.modelorm.form.MarkdownPreview;
import dev.modelorm.form.Option;
import dev.modelorm.form.Options;
import dev.modelorm.form.TablePreview;
import dev.modelorm.settings.Settings;
import dev.modelorm.settings.SettingsForm;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

class SettingsRoutesTest {
    private final WebApplicationContextRunner app =
            WebApps.runner().withPropertyValues("orm.schema=create", "orm.settings.per-tenant=false");

    @Configuration(proxyBeanMethods = false)
    static class Shipping {
        @Bean
        SettingsForm form() {
            return () -> Form.builder("Shipping")
                    .group(
                            "to",
                            FieldGroup.builder("To")
                                    .field("country", Field.string("Country"))
                                    .field("city", Field.listOfEnum("City", Options.autocomplete("cities")))
                                    .field("rates", Field.tablePreview("Rates", "rates"))
                                    .field("label", Field.markdownPreview("Label", "label"))
                                    .dependency("label", "country"))
                    .build();
        }

        @Bean
        Autocomplete cities() {
            return new Autocomplete() {
                @Override
                public List<Option> search(String text, FieldInput input) {
                    return List.of(new Option("found", text));
                }

                @Override
                public List<Option> resolve(List<String> values, FieldInput input) {
                    return List.of(new Option(values.get(0), "Oslo"));
                }
            };
        }

        @Bean
        TablePreview rates() {
            return input -> List.of(List.of("kg"), List.of(2));
        }

        @Bean
        MarkdownPreview label() {
            return input -> "To " + input.dependencies().getString("country");
        }
    }

    private static MvcTestResult send(MockMvcTester mvc, HttpMethod method, String path, String json) {
        return mvc.method(method)
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content(json.replace('\'', '"'))
                .exchange();
    }

    @Test
    void routesAreOffUnlessSwitchedOn() {
        WebApps.run(
                app.withUserConfiguration(MailSettings.class),
                mvc -> assertThat(mvc.get().uri("/data/settings")).hasStatus(404));
    }

    @Test
    void aPasswordGoesInAndNeverOut() {
        app.withUserConfiguration(MailSettings.class)
                .withPropertyValues("orm.settings.routes=true")
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(context);
                    assertThat(mvc.get().uri("/forms/settings"))
                            .bodyJson()
                            .extractingPath("$.groups.smtp.fields.secret.definition")
                            .isEqualTo("password");
                    assertThat(send(mvc, HttpMethod.PUT, "/data/settings", "{'smtp':{'host':'a','secret':'s'}}"))
                            .hasBodyTextEqualTo("{\"smtp\":{\"host\":\"a\",\"port\":587}}");
                    assertThat(send(mvc, HttpMethod.PUT, "/data/settings", "{'smtp':{'host':'b'}}"))
                            .hasStatusOk();
                    assertThat(mvc.get().uri("/data/settings"))
                            .hasHeader("Cache-Control", "no-store")
                            .hasBodyTextEqualTo("{\"smtp\":{\"host\":\"b\",\"port\":587}}");
                    assertThat(context.getBean(Settings.class).data().getString("smtp.secret"))
                            .isEqualTo("s");

                    assertThat(send(mvc, HttpMethod.PUT, "/data/settings", "{}"))
                            .hasStatus(422)
                            .bodyJson()
                            .extractingPath("$.errors['smtp.host'][0]")
                            .isEqualTo("is required");
                    for (String body : List.of("[]", "null", "{", "{'a':".repeat(40) + "1" + "}".repeat(40))) {
                        assertThat(send(mvc, HttpMethod.PUT, "/data/settings", body))
                                .hasStatus(400);
                    }
                });
    }

    @Test
    void autocompletesAndPreviewsAreReachedByField() {
        WebApps.run(
                app.withUserConfiguration(Shipping.class)
                        .withPropertyValues("orm.settings.routes=true", "orm.settings.basePath=/admin"),
                mvc -> {
                    Function<String, MvcTestResult> post = path -> send(
                            mvc,
                            HttpMethod.POST,
                            "/admin/forms/settings/" + path,
                            "{'to':{'country':'NO','city':['osl']}}");
                    assertThat(post.apply("autocomplete/to.city?q=Be"))
                            .hasBodyTextEqualTo("{\"found\":{\"title\":\"Be\",\"group\":\"\"}}");
                    assertThat(post.apply("autocomplete/to.city"))
                            .bodyJson()
                            .extractingPath("$.osl.title")
                            .isEqualTo("Oslo");
                    assertThat(post.apply("preview/to.rates")).hasBodyTextEqualTo("{\"table\":[[\"kg\"],[2]]}");
                    assertThat(post.apply("preview/to.label")).hasBodyTextEqualTo("{\"markdown\":\"To NO\"}");
                    assertThat(post.apply("preview/label")).hasStatus(404);
                    assertThat(post.apply("autocomplete/to.country?q=")).hasStatus(404);
                });
    }
}
