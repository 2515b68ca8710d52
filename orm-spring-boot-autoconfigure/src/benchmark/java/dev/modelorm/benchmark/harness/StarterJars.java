package dev.modelorm.benchmark.harness;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Picks from the benchmark's class path the jars that some dependencies bring, by the graph that Maven wrote. */
public final class StarterJars {

    /** Matches {@code "group:artifact:…" -> "group:artifact:…"}; a repeated artifact is in brackets. */
    private static final Pattern EDGE = Pattern.compile("\"[^:\"]+:([^:]+):[^\"]*\" -> \"[^:]+:([^:]+):");

    private final Map<String, List<String>> dependencies = new HashMap<>();

    public StarterJars() throws IOException {
        Path graph = location(StarterJars.class).resolveSibling("dependencies.dot");
        EDGE.matcher(Files.readString(graph))
                .results()
                .forEach(edge -> dependencies
                        .computeIfAbsent(edge.group(1), artifact -> new ArrayList<>())
                        .add(edge.group(2)));
    }

    /** The jar or folder that holds the class. */
    public static Path location(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    public static String join(List<Path> jars) {
        return jars.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    public List<Path> of(List<String> roots) {
        Set<String> artifacts = new HashSet<>();
        roots.forEach(root -> collect(root, artifacts));
        // A Maven repository keeps each jar in artifact/version/.
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar"))
                .map(Path::of)
                .filter(jar -> artifacts.contains(
                        jar.getParent().getParent().getFileName().toString()))
                .toList();
    }

    private void collect(String artifact, Set<String> found) {
        if (found.add(artifact)) {
            dependencies.getOrDefault(artifact, List.of()).forEach(next -> collect(next, found));
        }
    }
}
