package dev.modelorm.internal.validation;

import dev.modelorm.internal.mapping.Hook;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.model.Model;
import dev.modelorm.validation.Rule;
import dev.modelorm.validation.ValidationErrors;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.springframework.util.ReflectionUtils;

/** A {@link Rule} on a field that is no column, such as a password before it is hashed. */
record TransientRule(Field field, Rule mark) {

    static List<TransientRule> allOf(ModelType type) {
        List<TransientRule> rules = new ArrayList<>();
        ReflectionUtils.doWithFields(
                type.javaClass(),
                field -> {
                    for (Rule mark : field.getAnnotationsByType(Rule.class)) {
                        ReflectionUtils.makeAccessible(field);
                        rules.add(new TransientRule(field, mark));
                    }
                },
                field -> Modifier.isTransient(field.getModifiers()));
        return List.copyOf(rules);
    }

    /** An unset field says nothing in a stored model, which never loads it, or where a hook may have cleared it. */
    void apply(Model model, ModelType type, NamedRules rules, ValidationErrors errors) {
        Object value = ReflectionUtils.getField(field, model);
        boolean unset = value == null
                || (field.getType().isPrimitive() && value.equals(Array.get(Array.newInstance(field.getType(), 1), 0)));
        if (!unset || (model.isFresh() && !type.overrides(Hook.ON_SAVE) && !type.overrides(Hook.ON_FIRST_SAVE))) {
            NamedRules.test(rules.find(type + "." + field.getName(), mark).get(), mark, field.getName(), value, errors);
        }
    }
}
