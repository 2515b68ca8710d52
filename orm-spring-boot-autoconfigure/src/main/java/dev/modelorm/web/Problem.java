package dev.modelorm.web;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.settings.IncompleteSettingsException;
import dev.modelorm.validation.ModelValidationException;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.http.HttpStatus;

/**
 * What a client is told about an exception. The words are our own, because a database's message holds SQL.
 *
 * @param errors messages by path; often none
 */
record Problem(HttpStatus status, String detail, Map<String, List<String>> errors) {
    /** The SQL states of values that do not fit their column. */
    private static final String DATA_FAULT = "22";

    static Optional<Problem> of(Exception failure) {
        if (failure instanceof ModelValidationException invalid) {
            return Optional.of(new Problem(
                    HttpStatus.UNPROCESSABLE_CONTENT,
                    "The data is not valid.",
                    invalid.errors().asMap()));
        }
        if (failure instanceof IncompleteSettingsException incomplete) {
            return Optional.of(new Problem(
                    HttpStatus.FAILED_DEPENDENCY,
                    "The settings are empty or incomplete.",
                    incomplete.errors().asMap()));
        }
        if (failure instanceof InvalidParameterException) {
            return plain(HttpStatus.BAD_REQUEST, String.valueOf(failure.getMessage()));
        }
        if (failure instanceof UnknownPropertyException || failure instanceof MassAssignmentException) {
            // The later sentences are for programmers, and may list properties that the client must not know of.
            return plain(
                    HttpStatus.BAD_REQUEST, String.valueOf(failure.getMessage()).split("(?<=\\.)\\s", 2)[0]);
        }
        if (failure instanceof ModelNotFoundException) {
            return plain(HttpStatus.NOT_FOUND, "There is no such record.");
        }
        if (failure instanceof DuplicateKeyException) {
            return plain(HttpStatus.CONFLICT, "Another record has the same value where it must be unique.");
        }
        if (failure instanceof OptimisticLockingFailureException) {
            return plain(HttpStatus.CONFLICT, "The record was changed or deleted meanwhile. Fetch it again.");
        }
        if (failure instanceof PessimisticLockingFailureException) {
            return plain(HttpStatus.CONFLICT, "Another request is changing the same data. Try again.");
        }
        if (failure instanceof DataIntegrityViolationException) {
            return failure.getCause() instanceof SQLException cause
                            && String.valueOf(cause.getSQLState()).startsWith(DATA_FAULT)
                    ? plain(HttpStatus.UNPROCESSABLE_CONTENT, "A value is too long, out of range or malformed.")
                    : plain(
                            HttpStatus.CONFLICT,
                            "The change would break a reference or another rule of the stored data.");
        }
        return failure instanceof DataAccessException
                ? plain(HttpStatus.INTERNAL_SERVER_ERROR, "The data could not be read or written.")
                : Optional.empty();
    }

    private static Optional<Problem> plain(HttpStatus status, String detail) {
        return Optional.of(new Problem(status, detail, Map.of()));
    }

    /** The members of RFC 9457; without a type, the type is about:blank. */
    Map<String, Object> toJson(String instance) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("title", status.getReasonPhrase());
        json.put("status", status.value());
        json.put("detail", detail);
        json.put("instance", instance);
        if (!errors.isEmpty()) {
            json.put("errors", errors);
        }
        return json;
    }
}
