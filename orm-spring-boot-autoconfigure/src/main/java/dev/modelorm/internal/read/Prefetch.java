package dev.modelorm.internal.read;

import dev.modelorm.internal.mapping.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code fetch} wants joined to one run of a query, and afterwards the rows that came with it. Not thread-safe. */
public final class Prefetch {

    final List<EagerPath> paths;
    final boolean mayJoinToMany;

    /** Filled when the query has run. If a load takes several batches, only the first has joins. */
    List<JoinedRows> joined = List.of();

    private Prefetch(List<EagerPath> paths, boolean mayJoinToMany) {
        this.paths = paths;
        this.mayJoinToMany = mayJoinToMany;
    }

    /** For a query of the application's. Null unless one of the paths is to be joined. */
    static @Nullable Prefetch forQuery(List<EagerPath> paths) {
        return of(paths, /* mayJoinToMany= */ true);
    }

    /** For the load of a relation's targets; that of a to-many joins no further one. Null unless a path is to be joined. */
    public static @Nullable Prefetch forTargets(Relation relation, List<EagerPath> paths) {
        return of(paths, !relation.isToMany());
    }

    private static @Nullable Prefetch of(List<EagerPath> paths, boolean mayJoinToMany) {
        for (int i = 0; i < paths.size(); i++) {
            if (paths.get(i).joined()) {
                return new Prefetch(paths, mayJoinToMany);
            }
        }
        return null;
    }

    /** The relations whose rows came with those of a query that has run. */
    public static List<JoinedRows> joinedTo(QuerySpec run) {
        if (run.joinedRows != null) {
            return run.joinedRows.further();
        }
        return run.prefetch == null ? List.of() : run.prefetch.joined;
    }
}
