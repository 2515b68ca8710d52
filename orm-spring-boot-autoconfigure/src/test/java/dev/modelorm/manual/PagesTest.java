package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual's code and links true. ManualSettingsTest does the same for its settings. */
class PagesTest {

    private static final Pattern LINK = Pattern.compile("]\\((?![a-z]+:)([^)#\\s]*)(?:#([^)\\s]*))?\\)");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");

    /** These sources compile, so an import that matches one of theirs resolves. */
    @Test
    void everyJavaExampleIsInATestOrInTheDemoWithItsImports() {
        assertSourcesHold(
                "java",
                ".java",
                "orm-spring-boot-autoconfigure/src/test/java",
                "demo/src",
                "orm-spring-boot-starter/src/it");
    }

    @Test
    void everyKotlinExampleIsInTheKotlinApplicationWithItsImports() {
        assertSourcesHold("kotlin", ".kt", "orm-spring-boot-starter/src/it/kotlin");
    }

    @Test
    void theTutorialShowsEveryFileOfItsApplication() {
        String application = "orm-spring-boot-starter/src/it/tutorial/";
        String page = Manual.read(Manual.ROOT.resolve("docs/tutorial.md"));
        List<Path> files = Stream.of(
                        Manual.files(application + "pom.xml", ""),
                        Manual.files(application + "src/main", ".java"),
                        Manual.files(application + "src/main", ".yml"),
                        Manual.files(application + "src/test", "ReadingListTest.java"))
                .flatMap(List::stream)
                .toList();

        assertThat(files)
                .hasSizeGreaterThan(3)
                .allSatisfy(file -> assertThat(page)
                        .contains(file.getFileName() + "`")
                        .containsIgnoringWhitespaces(Manual.read(file)));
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

    private static void assertSourcesHold(String language, String ending, String... folders) {
        List<SourceText> sources = Stream.of(folders)
                .flatMap(folder -> Manual.files(folder, ending).stream())
                .map(file -> SourceText.of(Manual.read(file)))
                .toList();
        List<Manual.Block> examples = Manual.blocks(language);

        assertThat(examples).isNotEmpty();
        assertThat(examples.stream().filter(block -> {
                    SourceText example = SourceText.of(block.text());
                    return sources.stream().noneMatch(source -> source.holds(example));
                }))
                .as("examples that no source holds, or whose imports are not those of the source")
                .isEmpty();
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
