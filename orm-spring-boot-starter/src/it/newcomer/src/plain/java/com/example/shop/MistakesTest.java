package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.elsewhere.Mistakes;
import dev.modelorm.ModelManager;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;

/** The likeliest first mistakes. Each message must lead to the fix. */
@ExtendWith(OutputCaptureExtension.class)
class MistakesTest {

    private static void assertRefused(Consumer<ModelManager> mistake, String remedy) {
        try (ConfigurableApplicationContext context = SpringApplication.run(ShopApplication.class)) {
            assertThatThrownBy(() -> mistake.accept(context.getBean(ModelManager.class)))
                    .hasMessageContaining(remedy);
        }
    }

    private static void assertReport(
            CapturedOutput output, String remedy, SpringApplicationBuilder application, String... args) {
        assertThatThrownBy(() -> application.run(args)).isInstanceOf(RuntimeException.class);
        assertThat(output.getOut()).contains("APPLICATION FAILED TO START", remedy);
    }

    @Test
    void inModels() {
        assertRefused(models -> models.query(Mistakes.OtherId.class), "Import dev.modelorm.model.Id");
        assertRefused(models -> models.query(Mistakes.NoKey.class), "Name a field id");
        assertRefused(models -> models.query(Mistakes.NoConstructor.class), "Add one; it may be private");
        assertRefused(
                models -> models.query(Mistakes.PlainField.class), "private final Ref<Fine> owner = Ref.empty();");
        assertRefused(models -> models.query(Mistakes.UnmarkedList.class), "Mark it @HasMany");
        assertRefused(models -> models.query(Mistakes.Fine.class).list(), "Create the table");
    }

    @Test
    void inCalls() {
        assertRefused(
                models -> models.query(Customer.class)
                        .where((Customer customer) -> customer.getName().trim()),
                "pass the getter");
        assertRefused(models -> new Customer().save(), "Pass it to ModelManager.save");
        assertRefused(
                models -> models.database().transaction(() -> models.save(new Change())),
                "models.database(\"history\").transaction");
    }

    @Test
    void atStartUp(CapturedOutput output) {
        assertReport(
                output,
                "under the application's package",
                new SpringApplicationBuilder(ShopApplication.class, Mistakes.NeedsRepository.class));
        assertReport(
                output,
                "Did you mean 'username'?",
                new SpringApplicationBuilder(ShopApplication.class),
                "--orm.databases.default.usrname=sa");
        assertReport(
                output,
                "Add the dependency org.postgresql:postgresql",
                new SpringApplicationBuilder(ShopApplication.class),
                "--orm.databases.default.url=jdbc:postgresql://127.0.0.1:1/shop");
    }
}
