package dev.modelorm.internal.boot.mvc;

import dev.modelorm.internal.input.ModelHolders;
import java.lang.reflect.Type;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.RequestBodyAdviceAdapter;

/**
 * Refuses a request body that Jackson 2 would bind to a model. Libraries such as springdoc bring its converters along,
 * and they know nothing of what input may set.
 */
@ControllerAdvice
final class OlderJacksonGuard extends RequestBodyAdviceAdapter {

    @Override
    public boolean supports(
            MethodParameter parameter, Type target, Class<? extends HttpMessageConverter<?>> converter) {
        return Stream.<Class<?>>iterate(converter, Objects::nonNull, Class::getSuperclass)
                        .anyMatch(type -> type.getSimpleName().equals("AbstractJackson2HttpMessageConverter"))
                && ModelHolders.holdsModel(ResolvableType.forType(target));
    }

    @Override
    public HttpInputMessage beforeBodyRead(
            HttpInputMessage input,
            MethodParameter parameter,
            Type target,
            Class<? extends HttpMessageConverter<?>> converter) {
        throw new ResponseStatusException(
                HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                "This body holds a model, which only Jackson 3 can read safely. Send application/json.");
    }
}
