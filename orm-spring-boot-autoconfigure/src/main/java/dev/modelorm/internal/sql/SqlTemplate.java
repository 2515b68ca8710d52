package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Dialect;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A SELECT that has been rendered once, without its {@linkplain Expr.Gap gaps} and its limit. It keeps none of their
 * values. Immutable.
 */
public final class SqlTemplate {

    /** The number of the gap that a limit and an offset fill. */
    static final int LIMIT = -1;

    /** The template, and the statement that it was made of. */
    public record Recording(Sql sql, SqlTemplate template) {}

    /** The place of one gap in a statement's text and among its values. */
    record Cut(int number, Renderer.Within chain, int textStart, int textEnd, int valueStart, int valueEnd) {}

    private final Dialect dialect;
    private final String firstText;
    private final String firstGapTexts;
    private final List<Cut> cuts;

    /** The values before each gap, and last those after all. */
    private final List<List<@Nullable Object>> fixedValues = new ArrayList<>();

    private SqlTemplate(Sql first, List<Cut> cuts, Dialect dialect) {
        this.dialect = dialect;
        this.firstText = first.text();
        this.cuts = cuts;
        StringBuilder gapTexts = new StringBuilder();
        int value = 0;
        for (Cut cut : cuts) {
            gapTexts.append(firstText, cut.textStart(), cut.textEnd()).append('\0');
            fixedValues.add(new ArrayList<>(first.values().subList(value, cut.valueStart())));
            value = cut.valueEnd();
        }
        fixedValues.add(
                new ArrayList<>(first.values().subList(value, first.values().size())));
        this.firstGapTexts = gapTexts.toString();
    }

    public static Recording record(Select select, Dialect dialect) {
        List<Cut> cuts = new ArrayList<>();
        Sql sql = Renderer.render(select, dialect, cuts);
        return new Recording(sql, new SqlTemplate(sql, cuts, dialect));
    }

    /** The statement with these contents in its gaps, by their numbers. */
    public Sql fill(List<Expr> contents, long limit, long offset) {
        Renderer gaps = new Renderer(dialect, firstGapTexts.length());
        for (int i = 0; i < cuts.size(); i++) {
            addFixedValues(i, gaps);
            write(cuts.get(i), contents, limit, offset, gaps);
            gaps.text.append('\0');
        }
        addFixedValues(cuts.size(), gaps);
        // Mostly only the values differ. The same string is then found at once in the driver's cache of statements.
        return new Sql(firstGapTexts.contentEquals(gaps.text) ? firstText : text(contents, limit, offset), gaps.values);
    }

    private String text(List<Expr> contents, long limit, long offset) {
        Renderer whole = new Renderer(dialect, firstText.length());
        int from = 0;
        for (Cut cut : cuts) {
            whole.text.append(firstText, from, cut.textStart());
            write(cut, contents, limit, offset, whole);
            from = cut.textEnd();
        }
        return whole.text.append(firstText, from, firstText.length()).toString();
    }

    private void addFixedValues(int position, Renderer into) {
        if (!fixedValues.get(position).isEmpty()) {
            into.values.addAll(fixedValues.get(position));
        }
    }

    private static void write(Cut cut, List<Expr> contents, long limit, long offset, Renderer into) {
        if (cut.number() == LIMIT) {
            into.limit(limit, offset);
        } else {
            into.part(contents.get(cut.number()), cut.chain());
        }
    }
}
