package dev.modelorm.internal.state;

/**
 * How fresh the relations of a model must be, when a read hands it out. Those that are older load again on next use,
 * and pass the demand on to the models that they give.
 *
 * @param since the tick before which nothing counts as fresh, even if the scope has not written since
 */
public record Demand(Kind kind, long since, boolean locked) {

    /** Who is reading. */
    public enum Kind {
        /** The library, for a write. It hands nothing out. */
        INTERNAL,
        /** A relation, on the way from another model. */
        RELATION,
        /** The application, by a find or a query. This also ends the narrowing of a collection. */
        DIRECT
    }

    public static final Demand NONE = new Demand(Kind.INTERNAL, 0, false);

    /** A find may answer from the identity map, so it trusts all that the scope has read since its last write. */
    public static final Demand FIND = new Demand(Kind.DIRECT, 0, false);

    /** A query reads its rows again, and so it does all that was loaded through them. */
    public static Demand ofQuery(Freshness read, boolean locked) {
        return new Demand(Kind.DIRECT, read.tick(), locked);
    }

    public static Demand ofRelation(long since) {
        return new Demand(Kind.RELATION, since, false);
    }
}
