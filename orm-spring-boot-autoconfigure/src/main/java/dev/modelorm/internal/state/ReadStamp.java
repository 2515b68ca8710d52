package dev.modelorm.internal.state;

/** When, and in which scope, a model or a relation last met the database. Immutable. */
public final class ReadStamp {

    /** For what no scope has read. */
    static final ReadStamp NEVER = new ReadStamp(new Timeline(), 0, 0, /* doubted= */ true, /* replica= */ false);

    private final Timeline timeline;
    private final long tick;

    /** The values must be read again. The tick still keeps an older read from overwriting them. */
    private final boolean doubted;

    /** A replica answered, which may lag. */
    private final boolean replica;

    /** The scope's last write, rollback or new transaction before it. */
    private final long period;

    private ReadStamp(Timeline timeline, long tick, long period, boolean doubted, boolean replica) {
        this.period = period;
        this.timeline = timeline;
        this.tick = tick;
        this.doubted = doubted;
        this.replica = replica;
    }

    static ReadStamp now(Timeline timeline) {
        return new ReadStamp(
                timeline, timeline.tick(), timeline.changedAt(), /* doubted= */ false, /* replica= */ false);
    }

    public long tick() {
        return tick;
    }

    public ReadStamp fromReplica() {
        return new ReadStamp(timeline, tick, period, doubted, /* replica= */ true);
    }

    ReadStamp fromPrimary() {
        return replica ? new ReadStamp(timeline, tick, period, doubted, /* replica= */ false) : this;
    }

    /** Whether both are of one scope, with no write, rollback or new transaction between them. */
    public boolean isOfSamePeriod(ReadStamp other) {
        return timeline == other.timeline && period == other.period;
    }

    /** Whether the given timeline made this stamp, no earlier than the tick, and it has not been doubted since. */
    boolean isCurrent(Timeline reader, long since) {
        return timeline == reader && !doubted && tick >= since;
    }

    ReadStamp doubted() {
        return doubted ? this : new ReadStamp(timeline, tick, period, /* doubted= */ true, replica);
    }

    public boolean isFromReplica() {
        return replica;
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
