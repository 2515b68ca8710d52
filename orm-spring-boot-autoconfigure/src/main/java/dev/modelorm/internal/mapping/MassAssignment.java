package dev.modelorm.internal.mapping;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.internal.type.NumberType;
import dev.modelorm.internal.type.TypedText;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.ValidationErrors;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Sets a model's properties from input that is not trusted. */
public final class MassAssignment {

    private MassAssignment() {}

    public static void fill(Model model, ModelType type, Map<String, ?> input) {
        Map<Attribute, @Nullable Object> values = new LinkedHashMap<>();
        ValidationErrors errors = new ValidationErrors();
        for (Map.Entry<String, ?> entry : input.entrySet()) {
            Attribute attribute = type.attribute(String.valueOf(entry.getKey()));
            Optional<String> refusal = refusal(model, type, attribute);
            if (refusal.isPresent()) {
                throw new MassAssignmentException(attribute + " cannot be filled: " + refusal.get()
                        + ". Leave it out of the input, or set it in code.");
            }
            if (values.containsKey(attribute)) {
                throw new MassAssignmentException(
                        "The input names " + attribute + " twice, in different spellings. Send it once.");
            }
            try {
                values.put(
                        attribute, attribute.convert(isNoValue(attribute, entry.getValue()) ? null : entry.getValue()));
            } catch (UnfitValue e) {
                errors.add(attribute.name(), e.reason());
            }
        }
        if (!errors.isEmpty()) {
            throw new ModelValidationException(type.name(), errors);
        }
        NamedAccess.setAll(model, type, values);
    }

    /** Why input may not set this attribute, if it may not. */
    public static Optional<String> refusal(Model model, ModelType type, Attribute attribute) {
        if (attribute.is(Role.VERSION)
                || attribute.is(Role.SOFT_DELETE)
                || attribute.isStamp()
                || isGeneratedKey(attribute)) {
            return Optional.of("the library manages it");
        }
        if (attribute.is(Role.KEY) && !ModelAccess.state(model).isFresh()) {
            return Optional.of("it is the key of a stored row");
        }
        if (attribute.is(Role.GUARDED)) {
            return Optional.of("it is @Guarded");
        }
        boolean listed =
                attribute.is(Role.FILLABLE) || type.attributes().stream().noneMatch(other -> other.is(Role.FILLABLE));
        return listed ? Optional.empty() : Optional.of("it is not @Fillable");
    }

    /** Any lone key could be generated; one that is text and is not called an id, such as a code, is taken as assigned. */
    private static boolean isGeneratedKey(Attribute attribute) {
        if (!attribute.isLoneKey()) {
            return false;
        }
        Class<?> javaType = attribute.type().javaType();
        if (javaType == String.class) {
            return !attribute.is(Role.FILLABLE) && attribute.name().matches("(uu)?id|.+(Id|ID|Uuid)");
        }
        return javaType == UUID.class || attribute.type() instanceof NumberType;
    }

    private static boolean isNoValue(Attribute attribute, @Nullable Object value) {
        return value instanceof String text
                && !attribute.type().takesEmptyText()
                && TypedText.trim(text).isEmpty();
    }
}
