package dev.modelorm.features;

import dev.modelorm.autoconfigure.OrmSettingsAutoConfiguration;
import dev.modelorm.autoconfigure.OrmWebAutoConfiguration;
import dev.modelorm.harness.Apps;
import java.util.function.Consumer;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** Small Spring MVC applications, each on an H2 database of its own. */
final class WebApps {
    private WebApps() {}

    static WebApplicationContextRunner runner() {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(Apps.autoConfigurations()))
                .withConfiguration(AutoConfigurations.of(
                        OrmWebAutoConfiguration.class,
                        OrmSettingsAutoConfiguration.class,
                        WebMvcAutoConfiguration.class,
                        HttpMessageConvertersAutoConfiguration.class));
    }

    static void run(WebApplicationContextRunner runner, Consumer<MockMvcTester> test) {
        runner.run(context -> test.accept(MockMvcTester.from(context)));
    }
}
