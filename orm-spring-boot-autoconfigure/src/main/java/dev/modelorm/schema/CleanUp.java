package dev.modelorm.schema;

import dev.modelorm.internal.options.CleanUpPlan;
import dev.modelorm.model.Model;
import java.time.Duration;
import org.springframework.util.Assert;

/**
 * Says which rows {@link Schemas#clean} removes. It is immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * long removed = schemas.clean(CleanUp.ofDeleted(Album.class, Duration.ofDays(30)).batchSize(500));
 * }</pre>
 */
public final class CleanUp {

    private static final int USUAL_BATCH = 1000;

    private final CleanUpPlan plan;

    private CleanUp(CleanUpPlan plan) {
        Assert.isTrue(!plan.age().isNegative(), "The age of rows to clean cannot be negative");
        Assert.isTrue(plan.batchSize() > 0, "A batch needs at least one row");
        this.plan = plan;
    }

    /**
     * Chooses a model's rows, softly deleted or not, whose time or epoch number in this property is older than the age.
     *
     * @throws IllegalArgumentException if the age is negative
     */
    public static CleanUp of(Class<? extends Model> model, String property, Duration age) {
        return new CleanUp(new CleanUpPlan(model, "", "", property, age, USUAL_BATCH, false));
    }

    /**
     * Chooses the rows that were softly deleted longer ago than the age. The model must mark deletion with a stamp.
     *
     * @throws IllegalArgumentException if the age is negative
     */
    public static CleanUp ofDeleted(Class<? extends Model> model, Duration age) {
        return new CleanUp(new CleanUpPlan(model, "", "", null, age, USUAL_BATCH, false));
    }

    /**
     * Works like {@link #of}, for a table that has a primary key and no model.
     *
     * @throws IllegalArgumentException if the age is negative
     */
    public static CleanUp ofTable(String database, String table, String column, Duration age) {
        return new CleanUp(new CleanUpPlan(null, database, table, column, age, USUAL_BATCH, false));
    }

    /**
     * Reads this many rows at a time, instead of 1,000.
     *
     * @throws IllegalArgumentException if the number is less than 1
     */
    public CleanUp batchSize(int rows) {
        return new CleanUp(plan.with(rows, plan.dryRun()));
    }

    /** Counts the rows, and removes none. */
    public CleanUp dryRun() {
        return new CleanUp(plan.with(plan.batchSize(), true));
    }
}
