package dev.modelorm.internal.mapping;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.KotlinDetector;
import org.springframework.core.Nullness;

/** Warns, once for each, of Kotlin properties that cannot be null and are loaded with NULL. Thread-safe. */
final class KotlinNulls {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.mapping");

    private final Attribute[] nonNull;
    private final Set<Attribute> warned = ConcurrentHashMap.newKeySet();

    KotlinNulls(List<Attribute> attributes) {
        this.nonNull = attributes.stream().filter(KotlinNulls::isNonNull).toArray(Attribute[]::new);
    }

    private static boolean isNonNull(Attribute attribute) {
        Field field = attribute.field();
        return field != null
                && attribute.relation() == null
                && KotlinDetector.isKotlinReflectPresent()
                && KotlinDetector.isKotlinType(field.getDeclaringClass())
                && Nullness.forField(field) == Nullness.NON_NULL;
    }

    void check(@Nullable Object[] values) {
        for (Attribute attribute : nonNull) {
            if (values[attribute.index()] == null && warned.add(attribute)) {
                LOG.warn(attribute + " cannot be null in Kotlin, but its column holds NULL, so using it will throw."
                        + " Declare its type with a ?, or make the column NOT NULL. This is logged once.");
            }
        }
    }
}
