package dev.modelorm.internal.state;

/**
 * How fresh the relations of a model must be, when a read hands it out. Those that are older load again on next use,
 * and pass the same demand on to the models that they give. It does not grow on the way, or two relations that lead to
 * each other would expire each other in a loop that writes.
 *
 * @param since the tick before which nothing counts as fresh, even if the scope has not written since
 * @param period the write, rollback or new transaction that they must have seen
 */
public record Demand(Kind kind, long since, long period, boolean locked) {

    /** Who is reading. */
    public enum Kind {
        /** The library, for a write. It hands nothing out. */
        INTERNAL,
        /** A relation, on the way from another model. */
        RELATION,
        /** The application, by a find or a query. The period is the present one, and a narrowing ends. */
        DIRECT
    }

    public static final Demand NONE = new Demand(Kind.INTERNAL, 0, 0, false);

    /** A find may answer from the identity map, so it trusts all that the scope has read since its last write. */
    public static final Demand FIND = new Demand(Kind.DIRECT, 0, 0, false);

    /** A query reads its rows again, and so it does all that was loaded through them. */
    public static Demand ofQuery(Freshness read, boolean locked) {
        return new Demand(Kind.DIRECT, read.tick(), 0, locked);
    }

    /** What a relation passes on to the models that it loads. */
    static Demand ofRelation(long since, long period) {
        return new Demand(Kind.RELATION, since, period, false);
    }

    long periodIn(Timeline timeline) {
        return kind == Kind.DIRECT ? timeline.changedAt() : period;
    }
}
