package dev.modelorm.autoconfigure;

import org.springframework.boot.diagnostics.FailureAnalysis;

/** A setting under {@code orm} that cannot work. It never holds a password. */
final class InvalidSettingException extends RuntimeException {

    private final String problem;
    private final String remedy;

    InvalidSettingException(String problem, String remedy) {
        super(problem + " " + remedy);
        this.problem = problem;
        this.remedy = remedy;
    }

    FailureAnalysis analysis() {
        return new FailureAnalysis(problem, remedy, this);
    }
}
