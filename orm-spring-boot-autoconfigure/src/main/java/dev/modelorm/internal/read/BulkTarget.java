package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import java.util.List;
import java.util.stream.Stream;

/** The rows that a bulk write is to change: a table with its filters, and a condition that needs no join or limit. */
public record BulkTarget(ModelTable table, Source.Stored source, Expr where) {

    public static BulkTarget of(RowFilters filters, QuerySpec spec, String action) {
        QueryCompiler compiler = QueryCompiler.of(filters, spec.with(copy -> copy.stable = spec.isSliced()));
        ModelTable table = compiler.table();
        table.type().requireWritable(action);
        if (!spec.everyRow && spec.criteria.stream().allMatch(Criterion::saysNothing)) {
            throw new InvalidQueryException("This would " + action + " every " + table.type()
                    + ". Add a condition, or everyRow() if that is meant.");
        }
        if (compiler.selection.isGrouped() || !spec.selection.isEmpty()) {
            throw new InvalidQueryException("Cannot " + action
                    + " the rows of a query that selects or groups. Pass that query to in() instead.");
        }
        boolean direct = compiler.sources.joins.isEmpty() && spec.alias == null;
        if (direct && !spec.isSliced() && spec.lock == RowLock.NONE) {
            return new BulkTarget(table, (Source.Stored) compiler.select.from, compiler.select.where);
        }
        if (table.type().key().isEmpty()) {
            throw new InvalidQueryException("Cannot " + action + " " + table.type()
                    + " through a join, a path or a limit, since it has no primary key.");
        }
        // Repeated outside, so that a row which another transaction has just changed is tested again.
        Expr again = direct
                ? compiler.select.where
                : new Conditions(new Sources(compiler.compilation, null, QualifiedTable.of(table), List.of()))
                        .all(spec.criteria.stream()
                                .flatMap(BulkTarget::conjuncts)
                                .filter(criterion -> isLocal(criterion, table.type()))
                                .toList());
        return new BulkTarget(
                table,
                filters.source(table, spec.visibility),
                Expr.and(again, ChosenRows.include(compiler, QualifiedTable.of(table))));
    }

    private static Stream<Criterion> conjuncts(Criterion criterion) {
        return criterion instanceof Criterion.Junction junction && junction.all()
                ? junction.parts().stream()
                : Stream.of(criterion);
    }

    /** Whether a condition names the table's own columns only. */
    private static boolean isLocal(Criterion criterion, ModelType type) {
        if (criterion instanceof Criterion.Junction junction) {
            return junction.parts().stream().allMatch(part -> isLocal(part, type));
        }
        if (criterion instanceof Criterion.Not not) {
            return isLocal(not.negated(), type);
        }
        return criterion instanceof Criterion.Test test
                && !(test instanceof Criterion.Against || test instanceof Criterion.InQuery)
                && type.find(test.path()).isPresent();
    }
}
