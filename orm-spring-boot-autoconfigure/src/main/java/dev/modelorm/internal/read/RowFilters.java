package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.sql.ColumnTests;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.model.SoftDelete;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The only way for a model's table to enter a statement, so that no feature can forget its filters. Thread-safe. */
public final class RowFilters {

    private final Tables tables;
    private final Tenancy tenancy;
    private final Function<ModelType, List<Supplier<Criterion>>> globalScopes;

    public RowFilters(Tables tables, Tenancy tenancy, Function<ModelType, List<Supplier<Criterion>>> globalScopes) {
        this.tables = tables;
        this.tenancy = tenancy;
        this.globalScopes = globalScopes;
    }

    /** For a statement about rows that are already in hand, which a global scope does not concern. */
    public Source.Stored source(ModelTable table, Visibility visibility) {
        QualifiedTable qualified = QualifiedTable.of(table);
        return stored(
                qualified,
                Expr.and(
                        tenant(table.mapping().columns(table.type().tenant()), qualified.qualifier()),
                        deletion(qualified, visibility)));
    }

    /** For a query's own table, whose global scope the query may switch off. */
    Source.Stored source(QualifiedTable qualified, QuerySpec spec, Compilation compilation) {
        return filtered(qualified, spec.visibility, !spec.unscoped && hasGlobalScope(qualified.type()), compilation);
    }

    /** For a joined table, whose global scope always applies. */
    Source.Stored source(QualifiedTable qualified, Visibility visibility, Compilation compilation) {
        return filtered(qualified, visibility, hasGlobalScope(qualified.type()), compilation);
    }

    private Source.Stored filtered(
            QualifiedTable qualified, Visibility visibility, boolean underGlobalScope, Compilation compilation) {
        ModelType type = qualified.type();
        boolean hidesRows = type.deletion() != null && visibility != Visibility.ALL;
        if (!underGlobalScope && !hidesRows && type.tenant().isEmpty()) {
            return stored(qualified, Expr.TRUE);
        }
        return stored(qualified, compilation.gap(within -> {
            Expr filter = Expr.and(
                    tenant(qualified.table().mapping().columns(type.tenant()), qualified.qualifier()),
                    deletion(qualified, visibility));
            return underGlobalScope
                    ? Expr.and(
                            filter,
                            new Conditions(new Sources(within, null, qualified, List.of()).seenFrom(qualified))
                                    .all(globalScopesOf(type)))
                    : filter;
        }));
    }

    Source.Stored source(LinkTable link, String qualifier, Compilation compilation) {
        return link.tenant().isEmpty()
                ? source(link, qualifier)
                : new Source.Stored(
                        link.quotedName(), qualifier, compilation.gap(unused -> tenant(link.tenant(), qualifier)));
    }

    public Source.Stored source(LinkTable link, String qualifier) {
        return new Source.Stored(link.quotedName(), qualifier, tenant(link.tenant(), qualifier));
    }

    /** The condition for the one row that these snapshots are of. The current tenant is in the table's own filter. */
    public Expr identifying(ModelTable table, @Nullable Object[] stored) {
        ModelType type = table.type();
        Expr key = table.mapping().matching(type.key(), requireNonNull(Keys.values(type.key(), stored)));
        if (!type.tenant().isEmpty() && tenancy.view().across()) {
            for (MappedColumn column : table.mapping().columns(type.tenant())) {
                Object own =
                        column.attribute().restore(stored[column.attribute().index()]);
                key = Expr.and(
                        key, own == null ? Expr.isNull(column.qualified()) : holds(column, column.qualifier(), own));
            }
        }
        return key;
    }

    List<Criterion> globalScopesOf(ModelType type) {
        List<Supplier<Criterion>> conditions = globalScopes.apply(type);
        return conditions.isEmpty()
                ? List.of()
                : conditions.stream().map(Supplier::get).toList();
    }

    /** Does not ask for the conditions, which may need a user that a background job lacks. */
    public boolean hasGlobalScope(ModelType type) {
        return !globalScopes.apply(type).isEmpty();
    }

    public Tables tables() {
        return tables;
    }

    public Tenancy tenancy() {
        return tenancy;
    }

    private static Source.Stored stored(QualifiedTable qualified, Expr filter) {
        return new Source.Stored(qualified.table().mapping().quotedName(), qualified.qualifier(), filter);
    }

    private Expr tenant(List<MappedColumn> columns, String qualifier) {
        Expr filter = Expr.TRUE;
        for (MappedColumn column : columns) {
            Object value = tenancy.valueFor(column);
            if (value != null) {
                filter = Expr.and(filter, holds(column, qualifier, value));
            }
        }
        return filter;
    }

    static Expr holds(MappedColumn column, String qualifier, Object tenant) {
        return column.codec().type().javaType() == UUID.class
                ? column.isEqualTo(qualifier, tenant)
                : exactly(column, column.after(qualifier), new Expr.Value(column.encode(tenant)));
    }

    /** A collation that ignores letter case would let the tenant "acme" see the rows of "ACME". */
    static Expr exactly(MappedColumn column, Expr left, Expr right) {
        Expr equal = new Expr.Binary(left, "=", right);
        Dialect dialect = column.codec().dialect();
        return column.info().kind().isText() && dialect.comparesTextLoosely()
                ? Expr.and(
                        equal,
                        new Expr.Binary(Expr.wrap(dialect::asBytes, left), "=", Expr.wrap(dialect::asBytes, right)))
                : equal;
    }

    /** Whether the test for live rows may be remembered, because it does not go by forms that the column was seen to hold. */
    static boolean hasFixedDeletionTest(ModelType type, TableMapping mapping) {
        Deletion deletion = type.deletion();
        if (deletion == null) {
            return true;
        }
        Codec codec = mapping.column(deletion.attribute()).codec();
        if (deletion.mode() == SoftDelete.Mode.STAMP) {
            return !codec.pairing().holdsOtherNulls();
        }
        boolean mayHoldWords =
                codec.dialect().keepsAnyValue() || codec.column().kind().isText();
        return codec.isPlain() || !mayHoldWords;
    }

    private static Expr deletion(QualifiedTable qualified, Visibility visibility) {
        Deletion deletion = qualified.type().deletion();
        if (deletion == null || visibility == Visibility.ALL) {
            return Expr.TRUE;
        }
        MappedColumn column = qualified.table().mapping().column(deletion.attribute());
        Expr marker = qualified.column(deletion.attribute());
        boolean live = visibility == Visibility.LIVE;
        if (deletion.mode() == SoftDelete.Mode.STAMP) {
            // Only a column that has zero dates pays for the test of them.
            Expr unset = column.codec().pairing().holdsOtherNulls()
                    ? ColumnTests.isNull(column.codec(), marker)
                    : Expr.isNull(marker);
            return live ? unset : unset.equals(Expr.isNull(marker)) ? Expr.isNotNull(marker) : Expr.not(unset);
        }
        boolean wantsZero = live == (deletion.mode() == SoftDelete.Mode.DELETED);
        Expr flag = column.compare(
                qualified.qualifier(), wantsZero ? Operator.EQUAL : Operator.NOT_EQUAL, deletion.flag(false));
        return live && column.info().nullable() ? Expr.any(List.of(flag, Expr.isNull(marker))) : flag;
    }
}
