package dev.modelorm.internal.boot.settings;

import org.springframework.boot.diagnostics.FailureAnalysis;

/** A setting under {@code orm} that cannot work. It never holds a password. */
public final class InvalidSettingException extends RuntimeException {

    private final String problem;
    private final String remedy;

    public InvalidSettingException(String problem, String remedy) {
        super(problem + " " + remedy);
        this.problem = problem;
        this.remedy = remedy;
    }

    public static InvalidSettingException noDefaultDatabase() {
        return new InvalidSettingException(
                "There is no default database.",
                "Add orm.databases.default, or spring.datasource.url, or the dependency com.h2database:h2 for an embedded one.");
    }

    public FailureAnalysis analysis() {
        return new FailureAnalysis(problem, remedy, this);
    }
}
