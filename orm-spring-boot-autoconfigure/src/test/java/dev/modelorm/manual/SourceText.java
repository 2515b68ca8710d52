package dev.modelorm.manual;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.util.StringUtils;

/** Java or Kotlin text, split into its imports and its code, so that an example can be compared with a source file. */
record SourceText(Set<String> imports, String code, Set<String> words) {

    private static final Pattern IMPORT = Pattern.compile("(?m)^import (?:static )?([\\w.]+);?$");
    private static final Pattern PACKAGE = Pattern.compile("(?m)^package [\\w.]+;?$");
    private static final Pattern NOT_CODE = Pattern.compile("\"[^\"\\n]*\"|//.*");

    static SourceText of(String text) {
        Set<String> imports =
                IMPORT.matcher(text).results().map(line -> line.group(1)).collect(Collectors.toSet());
        String code = PACKAGE.matcher(IMPORT.matcher(text).replaceAll("")).replaceAll("");
        List<String> words = List.of(NOT_CODE.matcher(code).replaceAll(" ").split("\\W+"));
        return new SourceText(imports, StringUtils.trimAllWhitespace(code), Set.copyOf(words));
    }

    /** Whether this file has the example's code, and the example shows either no imports or just those that it needs. */
    boolean holds(SourceText example) {
        return code.contains(example.code)
                && (example.imports.isEmpty() || example.imports.equals(importsFor(example)));
    }

    private Set<String> importsFor(SourceText example) {
        return imports.stream()
                .filter(name -> example.words.contains(StringUtils.unqualify(name)))
                .collect(Collectors.toSet());
    }
}
