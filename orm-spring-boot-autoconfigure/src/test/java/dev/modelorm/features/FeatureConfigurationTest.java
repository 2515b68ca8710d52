package dev.modelorm.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmSettingsAutoConfiguration;
import dev.modelorm.autoconfigure.OrmWebAutoConfiguration;
import dev.modelorm.form.Form;
import dev.modelorm.form.FormData;
import dev.modelorm.harness.Apps;
import dev.modelorm.schema.Schemas;
import dev.modelorm.settings.Settings;
import dev.modelorm.settings.SettingsForm;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.web.ListEndpoints;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class FeatureConfigurationTest {
    private static final FormData HOST = FormData.empty().with("smtp.host", "a");

    private final ApplicationContextRunner plain = Apps.runner()
            .withConfiguration(
                    AutoConfigurations.of(OrmWebAutoConfiguration.class, OrmSettingsAutoConfiguration.class));
    private final ApplicationContextRunner mail =
            plain.withUserConfiguration(MailSettings.class).withPropertyValues("orm.schema=create");

    @Test
    void withoutAFormOrAWebServerThereIsNothing() {
        plain.withClassLoader(new FilteredClassLoader("org.springframework.web", "jakarta.servlet"))
                .withPropertyValues("orm.schema=validate")
                .run(context -> {
                    assertThat(context).doesNotHaveBean(Settings.class).doesNotHaveBean(ListEndpoints.class);
                    assertThat(context.getBean(Schemas.class).createTables()).isEmpty();
                });
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "orm.web.max-pagesise=5 | Did you mean 'max-page-size'?",
                "orm.settings.rutes=true | Did you mean 'routes'?",
                "orm.settings.routes.enabled=true | is not a known setting",
                "orm.web.pageSize=101 | no more than the maximum",
                "orm.settings.routes=true | Declare a SettingsForm bean"
            })
    void aWrongSettingStopsStartUp(String setting, String message) {
        plain.withPropertyValues(setting)
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining(message));
    }

    @Test
    void validationAsksForTheTableOnceThereIsAForm() {
        mail.withPropertyValues("orm.schema=validate")
                .run(context -> assertThat(context).getFailure().hasStackTraceContaining("orm_settings"));
    }

    @Test
    void twoFormsAreRefused() {
        mail.withBean(
                        "second",
                        SettingsForm.class,
                        () -> () -> Form.builder("Second").build())
                .run(context -> assertThat(context).getFailure().hasMessageContaining("several SettingsForm beans"));
    }

    @Test
    void anApplicationWithoutTenantsHasOneRecord() {
        mail.withPropertyValues("orm.settings.per-tenant=false").run(context -> {
            Settings settings = context.getBean(Settings.class);
            FormData saved = settings.save(HOST);
            assertThat(context.getBean(ModelManager.class).asTenant(Tenant.of("id", 1), settings::data))
                    .isEqualTo(saved);
        });
    }

    @Test
    void someOfTheTenantsPropertiesMayPickTheRecord() {
        mail.withPropertyValues("orm.settings.tenant-properties[0]=company").run(context -> {
            Settings settings = context.getBean(Settings.class);
            ModelManager models = context.getBean(ModelManager.class);
            FormData saved = models.asTenant(Tenant.of("company", 1).and("user", 1), () -> settings.save(HOST));
            assertThat(models.asTenant(
                            Tenant.of("company", new BigDecimal("1.0")).and("user", 2), settings::data))
                    .isEqualTo(saved);
            assertThatThrownBy(() -> models.asTenant(Tenant.of("user", 1), settings::data))
                    .hasMessageContaining("names 'company'");
            assertThatThrownBy(() -> models.asTenant(Tenant.of("company", new Object()), settings::data))
                    .hasMessageContaining("toString");
        });
    }

    @Test
    void theFormIsBuiltOnUseAndCannotNeedItself() {
        AtomicReference<Settings> settings = new AtomicReference<>();
        plain.withBean(SettingsForm.class, () -> () -> settings.get().form()).run(context -> {
            settings.set(context.getBean(Settings.class));
            assertThatThrownBy(settings.get()::form).hasMessageContaining("SettingsForm.build() calls Settings");
        });
    }

    @Test
    void idesKnowTheKeys() throws IOException {
        assertThat(Files.readString(Path.of("target/classes/META-INF/spring-configuration-metadata.json")))
                .contains("orm.web.max-page-size", "orm.settings.base-path", "the highest per_page");
    }
}
