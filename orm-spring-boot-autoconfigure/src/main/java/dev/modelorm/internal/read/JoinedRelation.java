package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.Freshness;
import dev.modelorm.internal.type.UnfitValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks one relation's rows out of a joined result, and sorts them by their owners. Each instance reads one result. */
final class JoinedRelation {

    /** The rows of one owner's key. Where several parents lead to that key, they are taken under the first. */
    private static final class Group {
        final int parent;
        final List<@Nullable Object[]> rows;

        @Nullable
        Object rowKey;

        Group(int parent, List<@Nullable Object[]> rows) {
            this.parent = parent;
            this.rows = rows;
        }
    }

    private final Relation relation;
    private final ModelTable table;
    private final JoinedColumns columns;
    private final List<MappedColumn> ownerColumns;
    private final int[] ownerKey;
    private final boolean unique;
    private final List<JoinedRelation> further;
    private final Map<Object, Group> groups = new HashMap<>();
    private final Map<Object, List<@Nullable Object[]>> byOwner = new HashMap<>();

    private @Nullable Object @Nullable [] lastOwner;
    private @Nullable Group lastGroup;

    /** With the flag, the join is known to find at most one row for an owner. */
    JoinedRelation(
            Relation relation,
            ModelTable table,
            JoinedColumns columns,
            List<MappedColumn> ownerColumns,
            boolean unique,
            List<JoinedRelation> further) {
        this.relation = relation;
        this.table = table;
        this.columns = columns;
        this.ownerColumns = ownerColumns;
        this.unique = unique;
        this.further = further;
        this.ownerKey = new int[relation.own().size()];
        for (int i = 0; i < ownerKey.length; i++) {
            while (ownerColumns.get(ownerKey[i]).attribute().index()
                    != relation.own().get(i).index()) {
                ownerKey[i]++;
            }
        }
    }

    /**
     * Takes what the result's present row has for these relations of an owner.
     *
     * @param parent the number of the query's own row
     * @return false if a to-one has several rows, which repeats those of the others
     */
    static boolean take(List<JoinedRelation> relations, ResultSet row, @Nullable Object[] owner, int parent)
            throws SQLException {
        for (int i = 0; i < relations.size(); i++) {
            if (!relations.get(i).take(row, owner, parent)) {
                return false;
            }
        }
        return true;
    }

    /** What has been taken, by the relations' names. */
    static Map<String, JoinedRows> rowsOf(List<JoinedRelation> relations, Freshness read) {
        Map<String, JoinedRows> rows = new HashMap<>();
        for (JoinedRelation joined : relations) {
            rows.put(
                    joined.relation.name(),
                    new JoinedRows(
                            joined.relation,
                            joined.table,
                            joined.columns.mapping(),
                            read,
                            joined.byOwner,
                            rowsOf(joined.further, read)));
        }
        return rows;
    }

    private boolean take(ResultSet row, @Nullable Object[] owner, int parent) throws SQLException {
        if (owner != lastOwner) {
            lastOwner = owner;
            lastGroup = groupOf(owner, parent);
        }
        Group group = lastGroup;
        if (group == null || group.parent != parent) {
            return true;
        }
        if (!relation.isToMany() && !group.rows.isEmpty()) {
            return (unique || (group.rowKey != null && group.rowKey.equals(rowKey(row))))
                    && take(further, row, group.rows.get(0), parent);
        }
        @Nullable Object[] target = columns.reader().read(row);
        if (target[relation.theirs().get(0).index()] == null) {
            return true;
        }
        group.rows.add(target);
        group.rowKey = unique || relation.isToMany() ? null : rowKey(row);
        return take(further, row, target, parent);
    }

    private @Nullable Object rowKey(ResultSet row) throws SQLException {
        return requireNonNull(columns.key()).read(row);
    }

    /** Null for an owner without a key. One that cannot be read is reported once the owner is made into a model. */
    private @Nullable Group groupOf(@Nullable Object[] owner, int parent) {
        List<Object> key = new ArrayList<>(ownerKey.length);
        for (int position : ownerKey) {
            try {
                Object part = RowReader.decode(ownerColumns.get(position).codec(), owner[position]);
                if (part == null) {
                    return null;
                }
                key.add(part);
            } catch (UnfitValue unreadable) {
                return null;
            }
        }
        Object identity = Keys.identity(relation.own(), key);
        Group group = groups.get(identity);
        if (group == null) {
            group = new Group(parent, new ArrayList<>(1));
            groups.put(identity, group);
            byOwner.put(identity, group.rows);
        }
        return group;
    }
}
