package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableName;
import java.util.List;

/** The steps that bring one database to its models. Immutable. */
public final class Migration {

    private final Dialect dialect;
    private final List<Step> steps;
    private final List<TableName> created;

    Migration(Dialect dialect, List<Step> steps, List<TableName> created) {
        this.created = List.copyOf(created);
        this.dialect = dialect;
        this.steps = List.copyOf(steps);
    }

    /** Whether there is nothing to write. */
    public boolean isEmpty() {
        return steps.isEmpty();
    }

    /** A line for each difference, including those whose step is only a comment. */
    public List<String> differences() {
        return steps.stream()
                .filter(step -> step.effect() != Step.Effect.OFFERED)
                .map(Step::title)
                .toList();
    }

    /** The statements that the script runs. */
    public List<String> statements() {
        return steps.stream()
                .filter(Step::runs)
                .flatMap(step -> step.statements().stream())
                .toList();
    }

    public long commented() {
        return steps.stream().filter(step -> !step.runs()).count();
    }

    public String script() {
        // Without this heading Liquibase sends the file as one statement, and SQLite silently runs only its first
        // part.
        StringBuilder script = new StringBuilder("-- liquibase formatted sql\n-- changeset orm:diff\n-- For "
                + dialect.name() + ". Read it before you run it.\n");
        for (Step step : steps) {
            script.append('\n').append(comment(step.title()));
            step.notes().forEach(note -> script.append(comment(note)));
            for (String statement : step.statements()) {
                // What the engine kept of a statement may end in a comment.
                String ended = statement
                        + (statement.substring(statement.lastIndexOf('\n') + 1).contains("--") ? "\n;" : ";");
                script.append(step.runs() ? ended + "\n" : comment(ended));
            }
        }
        return script.toString();
    }

    List<Step> steps() {
        return steps;
    }

    List<TableName> created() {
        return created;
    }

    /** A name with a line break must neither end the comment nor start a directive of Liquibase's. */
    private static String comment(String text) {
        return "-- " + text.replaceAll("\\R", "\n-- | ") + "\n";
    }
}
