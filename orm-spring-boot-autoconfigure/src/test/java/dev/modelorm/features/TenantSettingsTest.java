package dev.modelorm.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.autoconfigure.OrmSettingsAutoConfiguration;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.form.FormData;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.schema.Schemas;
import dev.modelorm.settings.IncompleteSettingsException;
import dev.modelorm.settings.Settings;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.validation.ModelValidationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;

class TenantSettingsTest extends EngineTest {
    private static final Tenant ACME = Tenant.of("region", "eu").and("company", "acme & co");

    private Settings settings;

    @ImportAutoConfiguration(OrmSettingsAutoConfiguration.class)
    static class Feature {}

    private void start(String... properties) {
        dropAfterwards("orm_settings");
        restart(List.of(Feature.class, MailSettings.class), properties);
        settings = context.getBean(Settings.class);
    }

    private static FormData smtp(Map<String, ?> values) {
        return FormData.of(Map.of("smtp", values));
    }

    @Test
    void savesAreCheckedAndKeptApart() {
        start("orm.schema=create");
        assertThat(context.getBean(Schemas.class).validate()).isEmpty();
        assertThatThrownBy(settings::data)
                .isInstanceOf(MissingTenantException.class)
                .hasMessageContaining("per-tenant");
        models.asTenant(ACME, () -> models.inScope(this::goesFromEmptyToSaved));
        models.asTenant(
                Tenant.of("company", "acme & co").and("region", "eu"),
                () -> assertThat(settings.data().getString("smtp.host")).isEqualTo("b"));
        models.asTenant(
                Tenant.of("region", "eu").and("company", "ACME & co"),
                () -> assertThat(settings.data().has("smtp.host")).isFalse());
        models.asTenant(ACME, this::handlersRunInTheTransaction);
        concurrentFirstSavesLeaveOneRowAndKeepThePassword();
    }

    private void goesFromEmptyToSaved() {
        assertThat(settings.data()).isEqualTo(smtp(Map.of("port", 587)));
        assertThatExceptionOfType(IncompleteSettingsException.class)
                .isThrownBy(settings::guardIntegrity)
                .satisfies(e -> assertThat(e.errors().asMap()).containsOnlyKeys("", "smtp.host"));
        assertThatThrownBy(() -> settings.save(smtp(Map.of("port", "x"))))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContainingAll("smtp.host: is required", "smtp.port");
        assertThatThrownBy(() -> settings.save(smtp(Map.of("host", "é".repeat(40_000)))))
                .hasMessageContaining("65535 bytes");
        assertThat(stored("select id from orm_settings")).isEmpty();

        settings.save(smtp(Map.of("host", "a", "secret", "s3\0cret", "junk", 1)));
        assertThat(settings.data().getString("smtp.host")).isEqualTo("a");
        settings.save(FormData.empty().with("smtp.host", "b"));
        String host = settings.guardIntegrity().getString("smtp.host");
        assertThat(host).isEqualTo("b");
        assertThat(settings.data()).isEqualTo(smtp(Map.of("host", "b", "port", 587, "secret", "s3\0cret")));
    }

    private void handlersRunInTheTransaction() {
        List<String> hosts = new ArrayList<>();
        settings.addSaveHandler("hosts", data -> hosts.add(data.getString("smtp.host")));
        settings.addSaveHandler("veto", data -> {
            throw new IllegalStateException("unreachable");
        });
        assertThatThrownBy(() -> settings.save(smtp(Map.of("host", "c")))).hasMessage("unreachable");
        assertThat(settings.data().getString("smtp.host")).isEqualTo("b");
        assertThat(settings.removeSaveHandler("veto")).isTrue();
        assertThat(settings.removeSaveHandler("veto")).isFalse();
        settings.save(smtp(Map.of("host", "d", "secret", "")));
        assertThat(settings.data().getString("smtp.secret")).isEmpty();
        assertThat(settings.removeSaveHandler("hosts")).isTrue();
        assertThat(hosts).containsExactly("c", "d");
    }

    private void concurrentFirstSavesLeaveOneRowAndKeepThePassword() {
        Tenant tenant = Tenant.of("id", 7);
        inParallel(
                4,
                thread -> models.asTenant(
                        tenant,
                        () -> settings.save(
                                smtp(thread == 0 ? Map.of("host", "h", "secret", "kept") : Map.of("host", "h")))));
        assertThat(stored("select id from orm_settings where tenant = 'id=7'")).hasSize(1);
        assertThat(models.asTenant(Tenant.of("id", 7L), settings::data).getString("smtp.secret"))
                .isEqualTo("kept");
    }

    @Test
    void theStoredFormatIsTheDocumentedOne() {
        start();
        sql("create table orm_settings (id varchar(64) primary key, tenant text not null, data text)");
        models.asTenant(ACME, () -> settings.save(smtp(Map.of("host", "a"))));
        assertThat(stored("select id, tenant, data from orm_settings"))
                .containsExactly(
                        "504469fa0fcf52c573726dee8fab3600606a8a048ca7ddad10bbf0e6400daec2 company=acme+%26+co&region=eu {\"smtp\":{\"host\":\"a\",\"port\":587}}");

        sql("update orm_settings set data = ?", "{\"smtp\":{\"port\":25}}");
        assertThatThrownBy(() -> models.asTenant(ACME, settings::guardIntegrity))
                .hasMessage("The settings are empty or incomplete: smtp.host: is required");
        sql("update orm_settings set data = 'hunter2'");
        assertThatThrownBy(() -> models.asTenant(ACME, settings::data))
                .hasMessageContaining("no JSON object")
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }
}
