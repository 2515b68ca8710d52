package dev.modelorm.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.flyway.autoconfigure.FlywayAutoConfiguration;

@OnEveryEngine
class EngineMigrationsTest {

    @Parameter
    TestEngine engine;

    @TempDir
    Path folder;

    private String migration(String table, String column) throws IOException {
        Path own = Files.createDirectory(folder.resolve(table));
        Files.writeString(
                own.resolve("V1__table.sql"),
                engine.spell("create table " + table + " (id {id}, " + column + " varchar(50));"));
        return "filesystem:" + own;
    }

    @Test
    void bootMigratesTheDefaultDatabaseAndTheLibraryTheOthers() throws IOException {
        Apps.runner()
                .withInitializer(Apps.scanning(getClass()))
                .withConfiguration(AutoConfigurations.of(FlywayAutoConfiguration.class))
                .withPropertyValues(
                        "orm.schema=validate",
                        "orm.databases.default.url=" + engine.newDatabase(),
                        "orm.databases.billing.url=" + engine.newDatabase(),
                        "spring.flyway.locations=" + migration("customer", "name"),
                        "orm.databases.billing.migrations=" + migration("invoice", "reference"))
                .run(context -> {
                    ModelManager models = context.getBean(ModelManager.class);
                    assertThat(models.save(new Customer()).id).isOne();
                    assertThat(models.save(new Invoice()).id).isOne();
                });
    }

    @Test
    void theLibraryRunsAChangelogBeforeValidation() throws IOException {
        Path changelog = Files.writeString(
                folder.resolve("changelog.sql"),
                "--liquibase formatted sql\n--changeset billing:1\n"
                        + engine.spell("create table invoice (id {id}, reference varchar(50));"));
        Apps.runner()
                .withInitializer(Apps.scanning(getClass()))
                .withPropertyValues(
                        "orm.schema=validate",
                        "orm.databases.default.migrations=classpath:db/customers",
                        "orm.databases.billing.url=" + engine.newDatabase(),
                        "orm.databases.billing.migrations=" + changelog.toUri())
                .run(context -> assertThat(context.getBean(ModelManager.class).save(new Invoice()).id)
                        .isOne());
    }
}
