package dev.modelorm.internal.options;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * A clean-up as the user stated it.
 *
 * @param model null where a database and a table are named instead
 * @param property null for the model's deletion stamp
 */
public record CleanUpPlan(
        @Nullable Class<?> model,
        String database,
        String table,
        @Nullable String property,
        Duration age,
        int batchSize,
        boolean dryRun) {

    public CleanUpPlan with(int rows, boolean dry) {
        return new CleanUpPlan(model, database, table, property, age, rows, dry);
    }
}
