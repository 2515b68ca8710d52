package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the catalog says of a column beyond its type's family and size.
 *
 * @param labels those of an enum or a set, in their order
 * @param element the type of an array's elements
 * @param defaultSql the column's default as the catalog gives it, or nothing
 * @param collation the collation where a column that refers to this one must share it, or nothing
 * @param readable whether the user may select the column
 * @param updatable whether the user may update it
 */
public record ColumnDetails(
        Trait trait,
        List<String> labels,
        @Nullable ColumnInfo element,
        String defaultSql,
        String collation,
        boolean readable,
        boolean updatable) {

    static final ColumnDetails NONE = of(Trait.NONE, List.of(), null);

    private static final Pattern LABEL = Pattern.compile("'((?:[^']++|'')*+)'");

    static ColumnDetails of(Trait trait, List<String> labels, @Nullable String defaultSql) {
        return new ColumnDetails(
                trait,
                labels,
                null,
                requireNonNullElse(defaultSql, ""),
                "",
                /* readable= */ true,
                /* updatable= */ true);
    }

    /** The labels in a declaration such as {@code enum('a','b')}. */
    static List<String> labelsIn(String declaration) {
        return LABEL.matcher(declaration)
                .results()
                .map(label -> label.group(1).replace("''", "'"))
                .toList();
    }

    public boolean ignoresCase() {
        return trait == Trait.CASELESS || collation.endsWith("_ci");
    }
}
