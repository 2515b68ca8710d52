package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.StringUtils;

/** Keeps the manual's code and links true. ManualSettingsTest does the same for its settings. */
class PagesTest {

    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    @Test
    void everyJavaExampleIsInATestOrInTheDemo() {
        List<String> sources = Stream.of(
                        "orm-spring-boot-autoconfigure/src/test/java", "demo/src", "orm-spring-boot-starter/src/it")
                .flatMap(folder -> Manual.files(folder, ".java").stream())
                .map(file -> StringUtils.trimAllWhitespace(Manual.read(file)))
                .toList();
        List<Manual.Block> examples = Manual.blocks("java");

        assertThat(examples).isNotEmpty();
        assertThat(examples.stream().filter(example -> {
                    String code = StringUtils.trimAllWhitespace(example.text());
                    return sources.stream().noneMatch(source -> source.contains(code));
                }))
                .as("examples that no source holds")
                .isEmpty();
    }

    @Test
    void everyKotlinExampleIsInTheKotlinApplication() {
        String sources = Manual.files("orm-spring-boot-starter/src/it/kotlin", ".kt").stream()
                .map(file -> StringUtils.trimAllWhitespace(Manual.read(file)))
                .collect(Collectors.joining());
        assertThat(Manual.blocks("kotlin"))
                .isNotEmpty()
                .allSatisfy(example -> assertThat(sources).contains(StringUtils.trimAllWhitespace(example.text())));
    }

    @Test
    void everyRelativeLinkResolves() {
        assertThat(Manual.pages().stream()
                        .flatMap(page -> LINK.matcher(prose(page))
                                .results()
                                .filter(link -> !resolves(page, link.group(1), link.group(2)))
                                .map(link -> page.getFileName() + " " + link.group())))
                .as("broken links")
                .isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() {
        assertThat(Manual.read(Manual.ROOT.resolve("README.md")))
                .contains(Manual.files("docs", ".md").stream()
                        .map(page -> "(docs/" + page.getFileName() + ")")
                        .toList());
    }

    private static boolean resolves(Path page, String file, String anchor) {
        Path target = file.isEmpty() ? page : page.resolveSibling(file);
        return Files.exists(target)
                && (anchor == null
                        || HEADING.matcher(prose(target))
                                .results()
                                .map(heading -> heading.group(1)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^\\w -]", "")
                                        .replace(' ', '-'))
                                .anyMatch(anchor::equals));
    }

    private static String prose(Path page) {
        return Manual.read(page).replaceAll("(?s)```.*?```", "");
    }
}
