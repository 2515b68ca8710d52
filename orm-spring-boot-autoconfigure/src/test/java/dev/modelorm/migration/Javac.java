package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;

/** Compiles sources that a test has written, taking any warning for an error. */
public final class Javac {

    private Javac() {}

    public static ClassLoader compile(List<Path> sources, Path out, boolean lombok) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-Xlint:all,-processing,-path,-classfile",
                "-Werror",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                Files.createDirectories(out).toString()));
        arguments.addAll(
                lombok
                        ? List.of("-processor", "lombok.launch.AnnotationProcessorHider$AnnotationProcessor")
                        : List.of("-proc:none", "-Xdoclint:all,-missing"));
        sources.forEach(source -> arguments.add(source.toString()));
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int code = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(code).as(messages.toString(StandardCharsets.UTF_8)).isZero();
        return new URLClassLoader(new URL[] {out.toUri().toURL()}, Javac.class.getClassLoader());
    }
}
