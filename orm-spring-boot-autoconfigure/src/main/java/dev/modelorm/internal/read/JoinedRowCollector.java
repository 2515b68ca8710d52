package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.state.ReadStamp;
import dev.modelorm.internal.support.Lists;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Picks one relation's rows out of a joined result, and sorts them by their owners. Each instance reads one result. */
final class JoinedRowCollector {

    /** The rows of one owner's key. Where several parents lead to that key, they are taken under the first. */
    static final class Group {
        final List<@Nullable Object[]> rows;
        private final int parent;
        private @Nullable Object rowKey;

        private Group(int parent, int expectedRows) {
            this.parent = parent;
            this.rows = new ArrayList<>(expectedRows);
        }
    }

    private final JoinedRelation joined;
    private final List<JoinedRowCollector> further;
    private final Map<Object, Group> groups = new HashMap<>(2);
    private @Nullable Object @Nullable [] lastOwner;
    private @Nullable Group lastGroup;

    private JoinedRowCollector(JoinedRelation joined) {
        this.joined = joined;
        this.further = of(joined.further());
    }

    static List<JoinedRowCollector> of(List<JoinedRelation> relations) {
        return Lists.map(relations, JoinedRowCollector::new);
    }

    /**
     * Takes what the result's present row has for these relations of an owner.
     *
     * @param parent the number of the query's own row
     * @return false if only separate statements can give the relations: a to-one has several rows, which repeats those of the others, or a row cannot be read
     */
    static boolean take(List<JoinedRowCollector> collectors, ResultSet row, @Nullable Object[] owner, int parent)
            throws SQLException {
        for (int i = 0; i < collectors.size(); i++) {
            if (!collectors.get(i).take(row, owner, parent)) {
                return false;
            }
        }
        return true;
    }

    static List<JoinedRows> rowsOf(List<JoinedRowCollector> collectors, ReadStamp read) {
        return Lists.map(
                collectors,
                collector -> new JoinedRows(collector.joined, read, collector.groups, rowsOf(collector.further, read)));
    }

    private boolean take(ResultSet row, @Nullable Object[] owner, int parent) throws SQLException {
        boolean toMany = joined.relation().isToMany();
        if (owner != lastOwner) {
            lastOwner = owner;
            Object key = joined.ownerKey().identityIn(owner);
            lastGroup = key == null ? null : groups.computeIfAbsent(key, unused -> new Group(parent, toMany ? 10 : 1));
        }
        Group group = lastGroup;
        if (group == null || group.parent != parent) {
            return true;
        }
        if (!toMany && !group.rows.isEmpty()) {
            return (joined.unique() || (group.rowKey != null && group.rowKey.equals(rowKey(row))))
                    && take(further, row, group.rows.get(0), parent);
        }
        // Only a link to a hidden row gives an empty row beside others.
        if ((group.rows.isEmpty() || joined.relation().kind() == Relation.Kind.MANY_TO_MANY)
                && joined.columns().joinedOn().read(row)[0] == null) {
            return true;
        }
        @Nullable Object[] target;
        try {
            target = joined.columns().reader().read(row);
        } catch (RuntimeException unreadable) {
            // The scope may hold its model already. If not, the relation's own statement reports it.
            return false;
        }
        group.rows.add(target);
        group.rowKey = joined.unique() || toMany ? null : rowKey(row);
        return take(further, row, target, parent);
    }

    private @Nullable Object rowKey(ResultSet row) throws SQLException {
        return requireNonNull(joined.columns().key()).read(row);
    }
}
