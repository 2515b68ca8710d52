package dev.modelorm.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.modelorm.internal.boot.feature.Features;
import dev.modelorm.internal.boot.feature.OrmWebProperties;
import dev.modelorm.internal.boot.feature.TenantSettingsProperties;
import dev.modelorm.internal.boot.feature.WebRegistrar;
import dev.modelorm.internal.boot.pool.Pools;
import dev.modelorm.internal.boot.schema.SchemaStartup;
import dev.modelorm.internal.boot.settings.ConnectionSettings;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.boot.settings.Setting;
import dev.modelorm.internal.boot.settings.SettingsReader;
import dev.modelorm.manual.Manual;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.test.util.ReflectionTestUtils;

/** Keeps the manual's settings true. Nothing here connects: a pool does so on first use. */
class ManualSettingsTest {

    static Stream<Manual.Block> examples() {
        return Manual.blocks("yaml").stream()
                .filter(block -> block.text().lines().anyMatch(line -> line.startsWith("orm")));
    }

    @ParameterizedTest
    @MethodSource("examples")
    void theReaderAcceptsTheExample(Manual.Block example) throws IOException {
        StandardEnvironment environment = new StandardEnvironment();
        environment
                .getPropertySources()
                .replace(
                        "systemEnvironment",
                        new SystemEnvironmentPropertySource("systemEnvironment", Map.of("DB_PASSWORD", "secret")));
        new YamlPropertySourceLoader()
                .load(
                        example.page().toString(),
                        new ByteArrayResource(example.text().getBytes(StandardCharsets.UTF_8)))
                .forEach(environment.getPropertySources()::addLast);
        ConfigurationPropertySources.attach(environment);

        assertThatCode(() -> readAll(environment)).as("%s", example).doesNotThrowAnyException();
    }

    /** Pools and general settings check their values only when they are used. */
    private static void readAll(StandardEnvironment environment) {
        CoreSettings settings = new CoreSettings(environment, null);
        settings.databases().stream()
                .flatMap(database -> Stream.concat(Stream.ofNullable(database.target()), database.replicas().stream()))
                .forEach(target -> Pools.create(target, defaults -> {}).close());
        settings.general("schema").ifPresent(setting -> setting.choice(SchemaStartup.Mode.class));
        settings.general("slow-query").ifPresent(Setting::duration);
        settings.general("query-cache.enabled").ifPresent(Setting::flag);
        for (String key : List.of("repeated-query", "query-cache.max-rows")) {
            settings.general(key).ifPresent(setting -> setting.number(0, Integer.MAX_VALUE));
        }
        WebRegistrar.read(environment);
        Features.bind(environment, TenantSettingsProperties.PREFIX, TenantSettingsProperties.class);
    }

    @Test
    void everyKeyHasARowInTheReference() {
        List<?> general = (List<?>) ReflectionTestUtils.getField(SettingsReader.class, "GENERAL");
        List<String> rows = Stream.of(
                        general.stream().map(key -> "orm." + key),
                        ConnectionSettings.KEYS.stream(),
                        keysOf("", OrmProperties.Connection.class),
                        keysOf(OrmWebProperties.PREFIX + ".", OrmWebProperties.class),
                        keysOf(TenantSettingsProperties.PREFIX + ".", TenantSettingsProperties.class))
                .flatMap(Function.identity())
                .map(key -> "\n| `" + key + "` |")
                .toList();

        assertThat(Manual.read(Manual.ROOT.resolve("docs/configuration.md"))).contains(rows);
    }

    private static Stream<String> keysOf(String prefix, Class<? extends Record> type) {
        return Stream.of(type.getRecordComponents())
                .map(component -> prefix + DataObjectPropertyName.toDashedForm(component.getName()));
    }
}
