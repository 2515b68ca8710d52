package dev.modelorm.features;

import dev.modelorm.form.Field;
import dev.modelorm.form.FieldGroup;
import dev.modelorm.form.Form;
import dev.modelorm.settings.SettingsForm;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The settings of the manual. */
@Configuration(proxyBeanMethods = false)
class MailSettings {
    @Bean
    SettingsForm settingsForm() {
        return () -> Form.builder("Mail")
                .group(
                        "smtp",
                        FieldGroup.builder("Server")
                                .field("host", Field.string("Host").required())
                                .field("port", Field.integer("Port").defaultValue(587L))
                                .field("secret", Field.password("Password")))
                .build();
    }
}
