package dev.modelorm;

import dev.modelorm.internal.options.TransactionPlan;
import java.time.Duration;
import org.springframework.transaction.annotation.Isolation;
import org.springframework.util.Assert;

/**
 * Says how {@link Database#transaction(TransactionOptions, Supplier)} runs its work. It is immutable: each method
 * returns a changed copy.
 *
 * <pre>{@code
 * TransactionOptions options = TransactionOptions.defaults().isolation(Isolation.SERIALIZABLE).retries(5);
 * models.database().transaction(options, () -> models.get(Album.class, 42).delete());
 * }</pre>
 */
public final class TransactionOptions {

    private static final TransactionOptions DEFAULTS =
            new TransactionOptions(new TransactionPlan(Isolation.DEFAULT.value(), false, 0, Duration.ofMillis(10)));

    private final TransactionPlan plan;

    private TransactionOptions(TransactionPlan plan) {
        this.plan = plan;
    }

    /**
     * Returns the options for a transaction that reads and writes at the database's own isolation level, and is not
     * retried.
     */
    public static TransactionOptions defaults() {
        return DEFAULTS;
    }

    /** Runs at this isolation. It is an error to join a transaction that was begun with another. */
    public TransactionOptions isolation(Isolation isolation) {
        return new TransactionOptions(
                new TransactionPlan(isolation.value(), plan.readOnly(), plan.retries(), plan.backOff()));
    }

    /** Refuses writes, and reads from a replica if the database has one. */
    public TransactionOptions readOnly() {
        return new TransactionOptions(new TransactionPlan(plan.isolation(), true, plan.retries(), plan.backOff()));
    }

    /**
     * Runs the work again, at most this many times, after a deadlock or a serialization failure. The models of the
     * current scope are first put back as they were. Work that joins an open transaction runs once, because only the
     * outermost transaction can start over.
     *
     * @throws IllegalArgumentException if the number is negative
     */
    public TransactionOptions retries(int retries) {
        Assert.isTrue(retries >= 0, "The number of retries cannot be negative");
        return new TransactionOptions(new TransactionPlan(plan.isolation(), plan.readOnly(), retries, plan.backOff()));
    }

    /**
     * Waits about this long before the first retry, instead of 10 ms. The wait doubles each time, up to 64 times this.
     *
     * @throws IllegalArgumentException if the duration is negative
     */
    public TransactionOptions backOff(Duration first) {
        Assert.isTrue(!first.isNegative(), "The back-off cannot be negative");
        return new TransactionOptions(new TransactionPlan(plan.isolation(), plan.readOnly(), plan.retries(), first));
    }
}
