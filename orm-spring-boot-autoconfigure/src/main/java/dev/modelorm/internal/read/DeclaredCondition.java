package dev.modelorm.internal.read;

import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Lists;
import java.util.Collections;
import java.util.List;
import org.springframework.data.domain.Sort;

/** Places a condition in SQL that names its table's columns without a qualifier. */
final class DeclaredCondition {

    private DeclaredCondition() {}

    /** Beside a joined table, a plain column name could be either's, so there the condition gets a SELECT of its own. */
    static Expr of(Expr condition, Sources sources, QuerySpec spec) {
        QualifiedTable root = sources.root;
        boolean joins = !sources.joins.isEmpty()
                || spec.order.stream()
                        .anyMatch(by -> by instanceof Sort.Order order
                                && order.getProperty().contains("."));
        if (!joins || root.type().key().isEmpty()) {
            return condition;
        }
        List<Expr> key = root.type().identifying().stream().map(root::column).toList();
        Select matching = new Select(key, sources.compilation.filters.source(root.table(), spec.visibility));
        matching.where = condition;
        List<String> pieces = Lists.plus(Lists.concat(List.of("("), Collections.nCopies(key.size() - 1, ", ")), ")");
        return new Expr.Binary(new Expr.Template(pieces, key), "IN", new Expr.Subquery(matching));
    }
}
