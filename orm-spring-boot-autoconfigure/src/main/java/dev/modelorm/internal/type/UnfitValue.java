package dev.modelorm.internal.type;

/** Says why a value does not fit, without showing it. The caller adds whose value it is. */
public final class UnfitValue extends RuntimeException {

    private final String reason;

    private final boolean violation;

    public UnfitValue(String reason) {
        this(reason, false);
    }

    private UnfitValue(String reason, boolean violation) {
        super(reason, null, false, false);
        this.reason = reason;
        this.violation = violation;
    }

    /**
     * For a value that a strict database would refuse too. It is reported with the same exception as the database's
     * refusal.
     */
    static UnfitValue violation(String reason) {
        return new UnfitValue(reason, true);
    }

    public boolean isViolation() {
        return violation;
    }

    public String reason() {
        return reason;
    }
}
