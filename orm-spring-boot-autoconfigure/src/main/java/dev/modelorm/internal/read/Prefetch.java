package dev.modelorm.internal.read;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code fetch} wants joined to one run of a query, and afterwards the rows that came with it. Not thread-safe. */
public final class Prefetch {

    final List<EagerPath> paths;
    final boolean takesToMany;

    /**  Of a load in several batches only the first has joins. */
    List<JoinedRows> joined = List.of();

    private Prefetch(List<EagerPath> paths, boolean takesToMany) {
        this.paths = paths;
        this.takesToMany = takesToMany;
    }

    /** Null unless one of the paths is to be joined. */
    public static @Nullable Prefetch of(List<EagerPath> paths, boolean takesToMany) {
        for (int i = 0; i < paths.size(); i++) {
            if (paths.get(i).joined()) {
                return new Prefetch(paths, takesToMany);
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
