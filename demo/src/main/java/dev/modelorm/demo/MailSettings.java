package dev.modelorm.demo;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.form.Field;
import dev.modelorm.form.FieldGroup;
import dev.modelorm.form.Form;
import dev.modelorm.form.Limit;
import dev.modelorm.form.MarkdownPreview;
import dev.modelorm.form.Option;
import dev.modelorm.form.Options;
import dev.modelorm.settings.SettingsForm;
import java.util.List;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Each account's settings. The library stores, checks and serves them. */
@Configuration(proxyBeanMethods = false)
class MailSettings {
    @Bean
    SettingsForm settingsForm() {
        Options greetings = Options.of(new Option("Dear", "Formal"), new Option("Hello", "Casual"));
        return () -> Form.builder("Mail settings")
                .group(
                        "letter",
                        FieldGroup.builder("Letters")
                                .field("sender", Field.string("Sender").required())
                                .field(
                                        "greeting",
                                        Field.listOfEnum("Greeting", greetings, Limit.exactly(1))
                                                .defaultValue(List.of("Dear")))
                                .field("copies", Field.listOfEnum("Copies to", Options.autocomplete("contactEmails")))
                                .field("closing", Field.markdownPreview("Closing", "closingPreview"))
                                .dependency("closing", "sender"))
                .group(
                        "server",
                        FieldGroup.builder("Server")
                                .field("port", Field.integer("Port").defaultValue(587L))
                                .field("password", Field.password("Password"))
                                .field("tls", Field.bool("Use TLS").defaultValue(true)))
                .build();
    }

    @Bean
    MarkdownPreview closingPreview() {
        return input ->
                "Kind regards, " + requireNonNullElse(input.dependencies().getString("sender"), "...");
    }
}
