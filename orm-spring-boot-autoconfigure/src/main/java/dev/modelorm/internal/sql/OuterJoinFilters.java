package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.support.Lists;
import java.util.regex.Pattern;

/** Keeps an engine from turning a subquery within an outer join into a join, where it would lose its effect. */
final class OuterJoinFilters {

    private static final Pattern SELECT = Pattern.compile("(?i)\\bselect\\b");

    private OuterJoinFilters() {}

    /** The condition with the same meaning. Its parts without a subquery stay bare, so that indexes serve them. */
    static Expr guarded(Expr condition, Dialect dialect) {
        if (!dialect.losesSubqueriesInOuterJoins() || !hasSubquery(condition)) {
            return condition;
        }
        // A statement with a subquery in a gap is never reused.
        if (condition instanceof Expr.Gap gap) {
            return new Expr.Gap(gap.number(), guarded(gap.content(), dialect));
        }
        return condition instanceof Expr.Junction junction && junction.all()
                ? Expr.all(Lists.map(junction.parts(), part -> guarded(part, dialect)))
                : Expr.around("(", condition, ") <> 0");
    }

    private static boolean hasSubquery(Expr expr) {
        if (expr instanceof Expr.Junction junction) {
            return Lists.any(junction.parts(), OuterJoinFilters::hasSubquery);
        }
        if (expr instanceof Expr.Template template) {
            return Lists.any(template.pieces(), piece -> SELECT.matcher(piece).find())
                    || Lists.any(template.args(), OuterJoinFilters::hasSubquery);
        }
        if (expr instanceof Expr.Binary binary) {
            return hasSubquery(binary.left()) || hasSubquery(binary.right());
        }
        return expr instanceof Expr.Subquery || (expr instanceof Expr.Gap gap && hasSubquery(gap.content()));
    }
}
