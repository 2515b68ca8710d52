package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Relation;
import java.util.List;

/**
 * One relation whose rows a statement reads beside its own. Immutable.
 *
 * @param unique whether the join is known to find at most one row for an owner
 * @param further the relations of its targets that are joined too
 */
record JoinedRelation(
        Relation relation,
        ModelTable table,
        JoinedColumns columns,
        OwnerKey ownerKey,
        boolean unique,
        List<JoinedRelation> further) {}
