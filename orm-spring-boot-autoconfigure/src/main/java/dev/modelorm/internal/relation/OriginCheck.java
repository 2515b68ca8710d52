package dev.modelorm.internal.relation;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Origin;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Marker;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.model.Model;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.OptimisticLockingFailureException;

/**
 * Keeps a model that was read through one route of a data source from being used through another. That may lead to a
 * copy of its row, or to a stranger's with the same key, and only the rows can tell. Thread-safe.
 */
public final class OriginCheck {

    private final OwnRows rows;

    public OriginCheck(Reader reader) {
        this.rows = new OwnRows(reader);
    }

    public void require(Model model, ModelTable table, String action) {
        ModelState state = ModelState.of(model);
        Origin own = state.origin();
        @Nullable Object[] stored = state.stored();
        Origin present = own == null ? null : table.database().routes().origin();
        if (own == null || present == null || stored == null || own.isSame(present)) {
            return;
        }
        List<Object> key = Keys.values(table.type().key(), stored);
        if (key == null || !isCopy(table, stored, own)) {
            throw new OptimisticLockingFailureException(
                    "Cannot " + action + " " + Keys.describe(table.type(), key)
                            + ": it was read while the data source led elsewhere, and the row here is another. Switch the route back, or load it here.");
        }
    }

    /** The row here must be as the model knows it, or as its own route has it by now. */
    private boolean isCopy(ModelTable table, @Nullable Object[] stored, Origin own) {
        @Nullable Object[] here = rows.peekRow(table, stored).orElse(null);
        if (here == null) {
            return false;
        }
        List<Attribute> attributes = table.type().attributes();
        if (attributes.stream()
                .allMatch(attribute -> stored[attribute.index()] == Marker.ABSENT
                        || attribute.matches(here[attribute.index()], stored[attribute.index()]))) {
            return true;
        }
        DataSource target = own.target();
        return target != null
                && table.database()
                        .routes()
                        .readAt(target, () -> rows.peekRow(table, stored))
                        .filter(there -> attributes.stream()
                                .allMatch(attribute -> attribute.matches(
                                        here[attribute.index()], attribute.snapshot(there[attribute.index()]))))
                        .isPresent();
    }
}
