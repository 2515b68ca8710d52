package dev.modelorm.internal.boot.command;

import dev.modelorm.internal.manager.Orm;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.boot.ApplicationArguments;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationStartedEvent;
import org.springframework.boot.context.event.SpringApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.MapPropertySource;

/**
 * Turns a start with {@code --orm.command} into that command: the application opens no port, runs none of its own
 * runners, and exits with the command's code.
 */
final class CommandListener implements ApplicationListener<SpringApplicationEvent> {

    @Override
    @SuppressWarnings("SystemExitOutsideMain") // the command is this run's whole purpose
    public void onApplicationEvent(SpringApplicationEvent event) {
        if (Stream.of(event.getArgs())
                .noneMatch(argument -> argument.equals("--" + CommandLine.OPTION)
                        || argument.startsWith("--" + CommandLine.OPTION + "="))) {
            return;
        }
        if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            prepared.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource(
                            "ormCommand",
                            Map.of(
                                    "server.port",
                                    -1,
                                    "management.server.port",
                                    -1,
                                    "spring.main.banner-mode",
                                    "off",
                                    "orm.schema",
                                    "none")));
        } else if (event instanceof ApplicationStartedEvent started) {
            ConfigurableApplicationContext context = started.getApplicationContext();
            int code = new CommandLine(
                            context.getBean(Orm.class),
                            context.getBean(ApplicationArguments.class),
                            System.out,
                            System.err)
                    .run();
            System.exit(SpringApplication.exit(context, () -> code));
        }
    }
}
