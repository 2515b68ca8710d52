package dev.modelorm.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.autoconfigure.OrmSettingsAutoConfiguration;
import dev.modelorm.form.Field;
import dev.modelorm.form.FieldGroup;
import dev.modelorm.form.Form;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Row;
import dev.modelorm.settings.Settings;
import dev.modelorm.settings.SettingsForm;
import dev.modelorm.tenant.Tenant;
import java.io.ObjectInputStream;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** What the first release stored. Later ones must open it whole; the fixtures never change. */
class StoredFormatsTest {

    static class SmtpForm implements SettingsForm {
        @Override
        public Form build() {
            return Form.builder("Mail")
                    .group(
                            "smtp",
                            FieldGroup.builder("Server")
                                    .field("host", Field.string("Host"))
                                    .field("port", Field.integer("Port")))
                    .build();
        }
    }

    private static final Tenant TENANT = Tenant.of("company", 7).and("region", "eu");

    private static ConfigurableApplicationContext open(TestEngine engine) {
        ConfigurableApplicationContext context = Apps.start(
                List.of(SmtpForm.class, WithSettings.class), "orm.databases.default.url=" + engine.newDatabase());
        ResourceDatabasePopulator script = new ResourceDatabasePopulator(
                new ClassPathResource("formats/1/" + engine.name().toLowerCase(Locale.ROOT) + ".sql"));
        script.setSqlScriptEncoding("UTF-8");
        script.execute(context.getBean(DataSource.class));
        return context;
    }

    @ImportAutoConfiguration(OrmSettingsAutoConfiguration.class)
    static class WithSettings {}

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "H2"})
    void columnsAndSettingsOpenWhole(TestEngine engine) {
        try (ConfigurableApplicationContext context = open(engine)) {
            ModelManager models = context.getBean(ModelManager.class);
            Map<String, Object> expected = new Specimen().set("id", 1).toMap();
            assertThat(models.get(Specimen.class, 1).toMap()).containsExactlyEntriesOf(expected);
            assertThat(models.query(Specimen.class).where(expected).count())
                    .as("conditions match the stored forms")
                    .isOne();
            assertThat(models.asTenant(TENANT, context.getBean(Settings.class)::data)
                            .asMap())
                    .isEqualTo(Map.of("smtp", Map.of("host", "mail.example", "port", 587L)));
        }
    }

    @Test
    void aSerializedModelOpensWithItsUnsavedEdits() throws Exception {
        try (ConfigurableApplicationContext context = open(TestEngine.H2);
                ObjectInputStream in = new ObjectInputStream(Base64.getMimeDecoder()
                        .wrap(new ClassPathResource("formats/1/specimen.ser.base64").getInputStream()))) {
            ModelManager models = context.getBean(ModelManager.class);
            Specimen specimen = models.attach((Specimen) in.readObject());
            assertThat(specimen.changedProperties()).containsExactly("medium", "text");
            specimen.save();
            Specimen stored = models.get(Specimen.class, 1);
            assertThat(stored.toMap("medium", "text", "version").values()).containsExactly(-69_999, "edited", 1);
            assertThat(stored.children).extracting(child -> child.text).containsExactly("stored child", "new child");

            Row row = models.attach((Row) in.readObject());
            row.save();
            assertThat(models.get(Specimen.class, 2).nothing).isEqualTo("set on a row");
        }
    }
}
