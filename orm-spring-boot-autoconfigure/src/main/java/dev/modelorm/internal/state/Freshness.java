package dev.modelorm.internal.state;

/** When, and in which scope, a model or a relation last met the database. Immutable. */
public final class Freshness {

    private enum Trust {
        FULL,
        /** A replica answered, which may lag. */
        REPLICA,
        /** It tells only how old the values are at most. */
        NONE
    }

    /** For what no scope has read. */
    static final Freshness NEVER = new Freshness(new Timeline(), 0, Trust.NONE);

    private final Timeline timeline;
    private final long tick;
    private final Trust trust;

    private Freshness(Timeline timeline, long tick, Trust trust) {
        this.timeline = timeline;
        this.tick = tick;
        this.trust = trust;
    }

    static Freshness now(Timeline timeline) {
        return new Freshness(timeline, timeline.tick(), Trust.FULL);
    }

    public long tick() {
        return tick;
    }

    public Freshness fromReplica() {
        return new Freshness(timeline, tick, Trust.REPLICA);
    }

    /** The one answer to "is this still current?": that scope read it, and no earlier than the tick. */
    boolean isCurrent(Timeline scope, long since) {
        return timeline == scope && trust != Trust.NONE && tick >= since;
    }

    Freshness doubted() {
        return trust == Trust.NONE ? this : new Freshness(timeline, tick, Trust.NONE);
    }

    boolean isFromReplica() {
        return trust == Trust.REPLICA;
    }

    /** Whether a rollback has taken back the transaction in which it was read. */
    boolean isUndone() {
        return timeline.isUndone(tick);
    }

    Timeline timeline() {
        return timeline;
    }
}
