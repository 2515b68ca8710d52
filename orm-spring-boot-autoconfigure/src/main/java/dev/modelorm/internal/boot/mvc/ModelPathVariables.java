package dev.modelorm.internal.boot.mvc;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.model.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.TypeMismatchException;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Makes a {@code @PathVariable} model that has no row a 404, where Spring would blame the request's syntax. */
final class ModelPathVariables implements HandlerMethodArgumentResolver {

    private final HandlerMethodArgumentResolver usual;

    ModelPathVariables(HandlerMethodArgumentResolver usual) {
        this.usual = usual;
    }

    /** The failure to load, if that is why a conversion failed. */
    static RuntimeException explained(TypeMismatchException mismatch) {
        for (Throwable cause = mismatch; cause != null; cause = cause.getCause()) {
            if (cause instanceof ModelConverter.LoadFailure failure) {
                return (RuntimeException) requireNonNull(failure.getCause());
            }
        }
        return mismatch;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(PathVariable.class)
                && Model.class.isAssignableFrom(parameter.nestedIfOptional().getNestedParameterType());
    }

    @Override
    public @Nullable Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer view,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders)
            throws Exception {
        try {
            return usual.resolveArgument(parameter, view, request, binders);
        } catch (TypeMismatchException e) {
            RuntimeException failure = explained(e);
            boolean optional = parameter.isOptional()
                    || !requireNonNull(parameter.getParameterAnnotation(PathVariable.class))
                            .required();
            if (optional && failure instanceof ModelNotFoundException) {
                return parameter.getParameterType() == Optional.class ? Optional.empty() : null;
            }
            throw failure;
        }
    }
}
