package dev.modelorm.demo.http;

import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.converter.HttpMessageNotReadableException;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** Says what is wrong with a body, where Spring would only say that it failed to read it. */
@RestControllerAdvice
@Order(Ordered.HIGHEST_PRECEDENCE)
class UnreadableBody {
    @ExceptionHandler
    ProblemDetail explain(HttpMessageNotReadableException failure) {
        String detail = "The body must be a JSON object.";
        if (failure.getCause() instanceof UnrecognizedPropertyException unknown) {
            detail = "There is no property '" + StringUtils.truncate(unknown.getPropertyName()) + "'.";
        } else if (failure.getCause() instanceof DatabindException wrong
                && !wrong.getPath().isEmpty()) {
            detail = "The value of '" + wrong.getPath().get(0).getPropertyName()
                    + "' is malformed or of the wrong type.";
        }
        return ProblemDetail.forStatusAndDetail(HttpStatus.BAD_REQUEST, detail);
    }
}
