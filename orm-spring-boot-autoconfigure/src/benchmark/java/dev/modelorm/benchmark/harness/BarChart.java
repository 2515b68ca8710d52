package dev.modelorm.benchmark.harness;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/** Panels of horizontal bars as SVG: a column for each engine, a panel for each workload, each with its own scale. */
public final class BarChart {

    private static final int COLUMN = 400;
    private static final int LABELS = 130;
    private static final int LONGEST_BAR = 210;
    private static final int LINE = 16;
    private static final int COLUMNS = 2;

    private final String title;
    private final String highlighted;
    private final Map<String, Map<String, Map<String, Estimate>>> columns = new LinkedHashMap<>();

    public BarChart(String title, String highlighted) {
        this.title = title;
        this.highlighted = highlighted;
    }

    public void add(String column, String panel, String bar, Estimate value) {
        columns.computeIfAbsent(column, key -> new LinkedHashMap<>())
                .computeIfAbsent(panel, key -> new LinkedHashMap<>())
                .put(bar, value);
    }

    public String toSvg() {
        StringBuilder body = new StringBuilder(text(10, 22, "font-size='15' font-weight='bold'", title));
        int index = 0;
        int top = 0;
        int bottom = 3 * LINE;
        for (var column : columns.entrySet()) {
            if (index % COLUMNS == 0) {
                top = bottom;
            }
            int x = index++ % COLUMNS * COLUMN;
            int y = top;
            for (var panel : column.getValue().entrySet()) {
                body.append(text(x + 10, y, "font-weight='bold'", column.getKey() + ": " + panel.getKey()));
                body.append(bars(x + LABELS, y, panel.getValue()));
                y += (panel.getValue().size() + 2) * LINE;
            }
            bottom = Math.max(bottom, y);
        }
        return String.format(Locale.ROOT, """
                <svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='12'>
                <title>%s</title>
                <rect width='100%%' height='100%%' fill='white'/>
                %s</svg>
                """, COLUMNS * COLUMN, bottom, title, body);
    }

    private String bars(int x, int top, Map<String, Estimate> bars) {
        double scale =
                LONGEST_BAR / bars.values().stream().mapToDouble(Estimate::mean).reduce(1, Math::max);
        StringBuilder svg = new StringBuilder();
        int y = top;
        for (var bar : bars.entrySet()) {
            y += LINE;
            int width = (int) Math.round(bar.getValue().mean() * scale);
            svg.append(text(x - 6, y, "text-anchor='end'", bar.getKey()));
            svg.append(String.format(
                    Locale.ROOT,
                    "<rect x='%d' y='%d' width='%d' height='12' fill='%s'/>\n",
                    x,
                    y - 10,
                    width,
                    bar.getKey().equals(highlighted) ? "#0969da" : "#afb8c1"));
            svg.append(text(
                    x + width + 5,
                    y,
                    "fill='#57606a'",
                    MarkdownTable.format("%.2f", bar.getValue().mean())));
        }
        return svg.toString();
    }

    private static String text(int x, int y, String attributes, String content) {
        return "<text x='" + x + "' y='" + y + "' " + attributes + ">" + content + "</text>\n";
    }
}
