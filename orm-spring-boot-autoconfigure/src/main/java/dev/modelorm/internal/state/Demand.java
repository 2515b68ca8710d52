package dev.modelorm.internal.state;

/**
 * How recent the relations of a model must be when a read returns that model. Older ones load again on next use, and
 * pass the same demand on to the models that they load. The demand never grows on the way: otherwise, in a loop that
 * writes, two relations that lead to each other would keep expiring each other.
 *
 * @param since relations read before this tick are too old, even if the scope has not written since
 * @param period relations read in an earlier period are too old
 * @param locked whether the read locked its rows
 */
public record Demand(Kind kind, long since, long period, boolean locked) {

    /** Who is reading. */
    public enum Kind {
        /** The library reads for a write of its own. The application never sees the models, so nothing expires. */
        INTERNAL,
        /** A relation, on the way from another model. */
        RELATION,
        /**
         * The application finds or queries. Relations must be of the present period, and narrowed ones load whole
         * again.
         */
        DIRECT
    }

    public static final Demand NONE = new Demand(Kind.INTERNAL, 0, 0, false);

    /** A find may answer from the identity map, so it trusts all that the scope has read since its last write. */
    public static final Demand FIND = new Demand(Kind.DIRECT, 0, 0, false);

    /** A query always goes to the database, so everything that was loaded through its models earlier expires. */
    public static Demand ofQuery(ReadStamp read, boolean locked) {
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
