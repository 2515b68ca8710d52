package dev.modelorm.manual;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages of the manual. */
public final class Manual {

    /** Maven runs tests in their module's folder. */
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    /** One fenced block of a page. */
    public record Block(Path page, String text) {
        @Override
        public String toString() {
            return ROOT.relativize(page) + ":\n" + text;
        }
    }

    private Manual() {}

    static List<Path> pages() {
        return Stream.concat(Stream.of(ROOT.resolve("README.md")), files("docs", ".md").stream())
                .toList();
    }

    public static List<Block> blocks(String language) {
        Pattern fenced = Pattern.compile("(?ms)^ *```" + language + "\\R(.*?)^ *```");
        return pages().stream()
                .flatMap(page -> fenced.matcher(read(page)).results().map(block -> new Block(page, block.group(1))))
                .toList();
    }

    static List<Path> files(String folder, String ending) {
        try (Stream<Path> all = Files.walk(ROOT.resolve(folder))) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
