package dev.modelorm.benchmark.web;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Runs the configuration that the first argument names, and writes its port to the file that the second names. */
public final class WebMain {

    private WebMain() {}

    public static void main(String[] args) throws ClassNotFoundException, IOException {
        try (ConfigurableApplicationContext context =
                new SpringApplication(Class.forName(args[0]), PagesController.class).run()) {
            Path draft = Files.writeString(
                    Path.of(args[1] + ".draft"), context.getEnvironment().getRequiredProperty("local.server.port"));
            Files.move(draft, Path.of(args[1]), StandardCopyOption.ATOMIC_MOVE);
            // The input ends when the suite does, even if that is killed.
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }
}
