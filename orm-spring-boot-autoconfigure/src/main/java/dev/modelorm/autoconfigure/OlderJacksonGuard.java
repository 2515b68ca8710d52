package dev.modelorm.autoconfigure;

import dev.modelorm.model.Model;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.util.ReflectionUtils;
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
                && holdsModel(ResolvableType.forType(target), new HashSet<>());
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

    private static boolean holdsModel(ResolvableType type, Set<String> seen) {
        Class<?> raw = type.toClass();
        if (Model.class.isAssignableFrom(raw) || !seen.add(type.toString())) {
            return Model.class.isAssignableFrom(raw);
        }
        List<ResolvableType> parts =
                new ArrayList<>(type.isArray() ? List.of(type.getComponentType()) : List.of(type.getGenerics()));
        if (!raw.getName().startsWith("java.")) {
            ReflectionUtils.doWithFields(
                    raw,
                    field -> parts.add(ResolvableType.forField(field)),
                    field -> !Modifier.isStatic(field.getModifiers()));
        }
        return parts.stream().anyMatch(part -> holdsModel(part, seen));
    }
}
