package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.ColumnTests;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One step along a relation within a statement.
 *
 * @param source the target's table, with the link table of a many-to-many
 * @param on ties it to the table that the step starts from
 */
record RelationJoin(QualifiedTable target, Source source, Expr on) {

    static RelationJoin along(
            Compilation compilation, QualifiedTable from, Relation relation, String qualifier, Visibility visibility) {
        compilation.filters.tables().requireOwnChildren(relation);
        RowFilters filters = compilation.filters;
        QualifiedTable target =
                new QualifiedTable(compilation.admit(filters.tables().of(relation.targetClass())), qualifier);
        Source.Stored stored = compilation.nested(() -> filters.source(target, visibility, compilation));
        Expr sameTenant = sameTenant(
                filters, from, target.table().mapping().columns(target.type().tenant()), qualifier);
        compilation.dependOn(from.table().mapping().columns(relation.own()));
        compilation.dependOn(target.table().mapping().columns(relation.theirs()));
        compilation.dependOn(target.table().mapping().columns(target.type().key()));
        if (relation.kind() != Relation.Kind.MANY_TO_MANY) {
            List<Expr> equal = IntStream.range(0, relation.own().size())
                    .mapToObj(i -> ColumnTests.joining(
                            target.term(relation.theirs().get(i)).codec(),
                            target.column(relation.theirs().get(i)),
                            from.column(relation.own().get(i))))
                    .toList();
            return new RelationJoin(target, stored, Expr.and(Expr.all(equal), sameTenant));
        }
        LinkTable link = filters.tables().link(relation, from.table());
        compilation.requireSame(link.database(), "The link table of " + relation);
        compilation.dependOn(List.of(link.own(), link.target()));
        String alias = compilation.newAlias();
        Expr toTarget =
                Expr.and(toTarget(link, alias, target, relation), sameTenant(filters, target, link.tenant(), alias));
        Expr toOwner = Expr.and(
                ColumnTests.joining(
                        link.own().codec(),
                        link.own().after(alias),
                        from.column(relation.own().get(0))),
                sameTenant(filters, from, link.tenant(), alias));
        return new RelationJoin(
                target,
                new Source.Pair(filters.source(link, alias, compilation), stored, toTarget),
                Expr.and(toOwner, sameTenant));
    }

    /** Ties a link table to the targets of its many-to-many. */
    static Expr toTarget(LinkTable link, String alias, QualifiedTable target, Relation relation) {
        Term key = target.term(relation.theirs().get(0));
        return ColumnTests.joining(key.codec(), key.expr(), link.target().after(alias));
    }

    /**
     * Ties two tables by their tenant columns. That is needed only across tenants, where no filter keeps their rows
     * apart.
     */
    static Expr sameTenant(RowFilters filters, QualifiedTable from, List<MappedColumn> columns, String qualifier) {
        Expr same = Expr.TRUE;
        for (MappedColumn column : columns) {
            for (Attribute own : from.type().tenant()) {
                if (own.name().equals(column.attribute().name())
                        && filters.tenancy().view().across()) {
                    same = Expr.and(same, RowFilters.exactly(column, column.after(qualifier), from.column(own)));
                }
            }
        }
        return same;
    }
}
