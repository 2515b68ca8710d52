package dev.modelorm.benchmark.startup;

import java.io.File;
import java.io.IOException;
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

/** Picks from the benchmark's class path the jars that some dependencies bring, by the graph that Maven wrote. */
final class StarterJars {

    /** Matches {@code "group:artifact:…" -> "group:artifact:…"}; a repeated artifact is in brackets. */
    private static final Pattern EDGE = Pattern.compile("\"[^:\"]+:([^:]+):[^\"]*\" -> \"[^:]+:([^:]+):");

    private final Map<String, List<String>> dependencies = new HashMap<>();

    StarterJars(Path graph) throws IOException {
        EDGE.matcher(Files.readString(graph))
                .results()
                .forEach(edge -> dependencies
                        .computeIfAbsent(edge.group(1), artifact -> new ArrayList<>())
                        .add(edge.group(2)));
    }

    List<Path> of(List<String> roots) {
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
