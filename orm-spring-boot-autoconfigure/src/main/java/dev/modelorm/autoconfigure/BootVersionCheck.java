package dev.modelorm.autoconfigure;

import dev.modelorm.internal.boot.settings.InvalidSettingException;
import java.util.regex.Pattern;
import org.springframework.boot.SpringBootVersion;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;

/** Stops an application on too old a Spring Boot, before anything fails for a less plain reason. It must load on Boot 3. */
final class BootVersionCheck implements ApplicationContextInitializer<ConfigurableApplicationContext> {

    private static final Pattern TOO_OLD = Pattern.compile("([0-3]|4\\.0)\\..*");

    @Override
    public void initialize(ConfigurableApplicationContext context) {
        check(SpringBootVersion.getVersion());
    }

    static void check(String version) {
        if (TOO_OLD.matcher(version).matches()) {
            throw new InvalidSettingException(
                    "Model ORM needs Spring Boot 4.1 or later, and this application has " + version + ".",
                    "Upgrade Spring Boot, or remove orm-spring-boot-starter.");
        }
    }
}
