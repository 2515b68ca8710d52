package dev.modelorm.internal.state;

/** When, and in which scope, a model or a relation last met the database. Immutable. */
public final class ReadStamp {

    private enum Trust {
        FULL,
        /** A replica answered, which may lag. */
        REPLICA,
        /** The values must be read again. The tick still keeps an older read from overwriting them. */
        NONE
    }

    /** For what no scope has read. */
    static final ReadStamp NEVER = new ReadStamp(new Timeline(), 0, 0, Trust.NONE);

    private final Timeline timeline;
    private final long tick;
    private final Trust trust;

    /** The scope's last write, rollback or new transaction before it. */
    private final long period;

    private ReadStamp(Timeline timeline, long tick, long period, Trust trust) {
        this.period = period;
        this.timeline = timeline;
        this.tick = tick;
        this.trust = trust;
    }

    static ReadStamp now(Timeline timeline) {
        return new ReadStamp(timeline, timeline.tick(), timeline.changedAt(), Trust.FULL);
    }

    public long tick() {
        return tick;
    }

    public ReadStamp fromReplica() {
        return new ReadStamp(timeline, tick, period, Trust.REPLICA);
    }

    /** Whether both are of one scope, with no write, rollback or new transaction between them. */
    public boolean isOfSamePeriod(ReadStamp other) {
        return timeline == other.timeline && period == other.period;
    }

    /** Whether the given timeline made this stamp, no earlier than the tick, and it has not been doubted since. */
    boolean isCurrent(Timeline reader, long since) {
        return timeline == reader && trust != Trust.NONE && tick >= since;
    }

    ReadStamp doubted() {
        return trust == Trust.NONE ? this : new ReadStamp(timeline, tick, period, Trust.NONE);
    }

    public boolean isFromReplica() {
        return trust == Trust.REPLICA;
    }

    /** Whether a rollback has taken back the transaction in which it was read. */
    boolean isUndone() {
        return timeline.isUndone(tick);
    }

    long period() {
        return period;
    }

    Timeline timeline() {
        return timeline;
    }
}
