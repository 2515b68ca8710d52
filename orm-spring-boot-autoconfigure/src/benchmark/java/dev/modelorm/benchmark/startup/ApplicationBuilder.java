package dev.modelorm.benchmark.startup;

import static dev.modelorm.benchmark.harness.StarterJars.join;
import static dev.modelorm.benchmark.harness.StarterJars.location;

import dev.modelorm.ModelManager;
import dev.modelorm.benchmark.harness.Arguments;
import dev.modelorm.benchmark.harness.StarterJars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import org.springframework.util.FileSystemUtils;

/** Compiles and packs an application, with only the jars that a real one would have. */
final class ApplicationBuilder {

    private final Path folder;
    private final StarterJars starters;
    private final Path library;

    ApplicationBuilder() throws IOException {
        Path target = location(ApplicationBuilder.class).getParent();
        folder = target.resolve("startup");
        FileSystemUtils.deleteRecursively(folder);
        Files.createDirectories(folder);
        starters = new StarterJars();
        Path classes = location(ModelManager.class);
        library = Files.isDirectory(classes) ? pack(classes, folder.resolve("library.jar")) : classes;
    }

    /** Holds the applications' sources, jars and logs. */
    Path folder() {
        return folder;
    }

    /** Returns the application's class path. */
    String build(Application application) throws IOException {
        Path home = folder.resolve(Arguments.spelling(application));
        Path sources = Files.createDirectories(home.resolve("src"));
        Path classes = Files.createDirectories(home.resolve("classes"));
        List<Path> jars = new ArrayList<>(starters.of(application.dependencies()));
        if (application.usesModelOrm()) {
            jars.add(0, library);
        }
        List<String> javac =
                new ArrayList<>(List.of("-proc:none", "-parameters", "-d", classes.toString(), "-cp", join(jars)));
        for (var source : ApplicationSources.classes(application).entrySet()) {
            javac.add(Files.writeString(sources.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        run("javac", javac.toArray(String[]::new));
        for (var resource : ApplicationSources.resources(application).entrySet()) {
            Files.writeString(classes.resolve(resource.getKey()), resource.getValue());
        }
        jars.add(0, pack(classes, home.resolve("app.jar")));
        Files.writeString(home.resolve("classpath.txt"), join(jars));
        return join(jars);
    }

    private static Path pack(Path classes, Path jar) {
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        if (ToolProvider.findFirst(tool).orElseThrow().run(System.err, System.err, arguments) != 0) {
            throw new IllegalStateException(tool + " failed");
        }
    }
}
