package dev.modelorm.internal.boot.mvc;

import static java.util.Objects.requireNonNull;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.internal.mapping.ModelFields;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import java.lang.annotation.Annotation;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.dao.DataAccessException;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.MatrixVariable;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;

/**
 * Converts between a model and its key as text, for Spring MVC. It stands in front of Spring Data's converter, which
 * knows only models with a repository interface and would let any form pick the row that it edits. An application's
 * own converter for a model comes first.
 */
final class ModelConverter implements GenericConverter {

    /** Tells a row that cannot be had from a key that is malformed. */
    static final class LoadFailure extends RuntimeException {
        LoadFailure(String message, RuntimeException cause) {
            super(message, cause);
        }
    }

    private static final List<Class<? extends Annotation>> NAMED_VALUES = List.of(
            PathVariable.class, RequestParam.class, RequestHeader.class, CookieValue.class, MatrixVariable.class);

    /** Knows a class's own ways from text: a constructor, or a static method such as {@code valueOf}. */
    private final ConversionService plain = DefaultConversionService.getSharedInstance();

    private final ObjectProvider<ModelManager> models;

    ModelConverter(ObjectProvider<ModelManager> models) {
        this.models = models;
    }

    @Override
    public Set<ConvertiblePair> getConvertibleTypes() {
        return Set.of(new ConvertiblePair(String.class, Model.class), new ConvertiblePair(Model.class, String.class));
    }

    @Override
    public @Nullable Object convert(@Nullable Object source, TypeDescriptor from, TypeDescriptor to) {
        if (source instanceof Model model) {
            return textOf(model);
        }
        if (source == null) {
            return null;
        }
        Class<? extends Model> type = to.getType().asSubclass(Model.class);
        boolean makesItself = plain.canConvert(String.class, type);
        if (makesItself && (hasFactory(type) || isModelAttribute(to) || isChild(to) || models.getIfUnique() == null)) {
            return plain.convert(source, from, to);
        }
        if (isModelAttribute(to) || source.toString().isBlank()) {
            return null;
        }
        if (isChild(to)) {
            throw new IllegalArgumentException(
                    "A form cannot pick stored children by key, which would take them from their parent.");
        }
        try {
            return models.getObject().get(type, source);
        } catch (InvalidValueException e) {
            if (makesItself) {
                return plain.convert(source, from, to);
            }
            throw e;
        } catch (ModelNotFoundException e) {
            if (makesItself && ModelFields.keyClass(type) == String.class && !to.hasAnnotation(PathVariable.class)) {
                return plain.convert(source, from, to);
            }
            throw new LoadFailure("There is no such " + type.getSimpleName() + ".", e);
        } catch (DataAccessException | NoSuchBeanDefinitionException e) {
            throw new LoadFailure("The " + type.getSimpleName() + " could not be loaded.", e);
        }
    }

    /** A model's own {@code toString} may be what the application's converter reads. */
    private static String textOf(Model model) {
        return requireNonNull(ReflectionUtils.findMethod(model.getClass(), "toString"))
                                .getDeclaringClass()
                        == Object.class
                ? Objects.toString(model.primaryKey(), "")
                : model.toString();
    }

    private static boolean hasFactory(Class<?> type) {
        return Stream.of(type.getMethods())
                .anyMatch(method -> Modifier.isStatic(method.getModifiers())
                        && method.getParameterCount() == 1
                        && (method.getName().equals("find" + type.getSimpleName())
                                || (List.of("valueOf", "of", "from").contains(method.getName())
                                        && method.getParameterTypes()[0] == String.class)));
    }

    /** Spring offers a model attribute any request parameter of its name, such as the field {@code note} of a Note. */
    private static boolean isModelAttribute(TypeDescriptor to) {
        return to.getSource() instanceof SynthesizingMethodParameter
                && NAMED_VALUES.stream().noneMatch(to::hasAnnotation);
    }

    private static boolean isChild(TypeDescriptor to) {
        return to.hasAnnotation(HasMany.class) || to.hasAnnotation(HasOne.class);
    }
}
