package dev.modelorm.benchmark.harness;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** A titled table with a label and some figures in each row. */
public final class MarkdownTable {

    private final StringBuilder text = new StringBuilder();

    public MarkdownTable(String title, String subject, List<String> columns) {
        text.append("\n### ").append(title).append("\n\n");
        add(subject, columns);
        text.append("|---|").append("--:|".repeat(columns.size())).append('\n');
    }

    /** Formats a figure the same way in every locale. */
    public static String format(String pattern, double figure) {
        return String.format(Locale.ROOT, pattern, figure);
    }

    public void add(String label, List<String> cells) {
        text.append("| ")
                .append(label)
                .append(" | ")
                .append(String.join(" | ", cells))
                .append(" |\n");
    }

    public void print() {
        // Java 17 would write the platform's charset, which may have no ± or µ.
        System.out.writeBytes(text.toString().getBytes(StandardCharsets.UTF_8));
        System.out.flush();
    }
}
