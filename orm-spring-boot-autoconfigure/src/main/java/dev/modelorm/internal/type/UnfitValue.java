package dev.modelorm.internal.type;

/** Says why a value does not fit, without showing it. The caller adds whose value it is. */
public final class UnfitValue extends RuntimeException {

    private final String reason;

    public UnfitValue(String reason) {
        super(reason, null, false, false);
        this.reason = reason;
    }

    public String reason() {
        return reason;
    }
}
