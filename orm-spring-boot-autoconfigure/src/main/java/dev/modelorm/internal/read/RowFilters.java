package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.model.SoftDelete;
import java.util.List;

/** The only way for a model's table to enter a statement, so that no feature can forget its filters. */
public final class RowFilters {

    public Source.Stored source(ModelTable table, Visibility visibility) {
        return new Source.Stored(table.mapping().quotedName(), null, deletion(table, visibility));
    }

    private static Expr deletion(ModelTable table, Visibility visibility) {
        Deletion deletion = table.type().deletion();
        if (deletion == null || visibility == Visibility.ALL) {
            return Expr.TRUE;
        }
        MappedColumn column = table.mapping().column(deletion.attribute());
        Expr marker = column.qualified();
        boolean live = visibility == Visibility.LIVE;
        if (deletion.mode() == SoftDelete.Mode.STAMP) {
            return live ? Expr.isNull(marker) : Expr.isNotNull(marker);
        }
        boolean wantsZero = live == (deletion.mode() == SoftDelete.Mode.DELETED);
        Expr flag =
                new Expr.Binary(marker, wantsZero ? "=" : "<>", new Expr.Value(column.encode(deletion.flag(false))));
        return live && column.info().nullable() ? Expr.any(List.of(flag, Expr.isNull(marker))) : flag;
    }
}
