package dev.modelorm.internal.getter;

import dev.modelorm.error.InvalidQueryException;
import org.jspecify.annotations.Nullable;
import org.springframework.data.core.PropertyReference;
import org.springframework.util.Assert;

/** Reads property names from getter references. */
public final class Getters {

    /**
     * Caches the property name for one class of getter reference. It needs no lock, since racing threads compute the
     * same name.
     */
    private static final class KnownName {
        /** Kotlin wraps all references in one class, and tells them apart by a field. */
        final boolean isConstant;

        @Nullable
        String name;

        KnownName(Class<?> reference) {
            this.isConstant = reference.isSynthetic() && reference.getDeclaredFields().length == 0;
        }
    }

    private static final ClassValue<KnownName> KNOWN = new ClassValue<>() {
        @Override
        protected KnownName computeValue(Class<?> reference) {
            return new KnownName(reference);
        }
    };

    private Getters() {}

    /** Starts a name whose first step is a class, for places where several tables could be meant. */
    public static final String OWNER_MARK = "@";

    public static String ownedName(PropertyReference<?, ?> getter) {
        String name = propertyName(getter);
        return ownerStep(PropertyReference.of(getter).getOwningType().getType()) + "." + name;
    }

    public static String ownerStep(Class<?> owner) {
        return OWNER_MARK + owner.getName().replace('.', '/');
    }

    public static String propertyName(PropertyReference<?, ?> getter) {
        KnownName known = KNOWN.get(getter.getClass());
        String name = known.name;
        if (name == null) {
            name = readName(getter);
            known.name = known.isConstant ? name : null;
        }
        return name;
    }

    private static String readName(PropertyReference<?, ?> getter) {
        try {
            Assert.isTrue(LambdaBody.onlyReads(getter), "The lambda computes a value");
            return PropertyReference.of(getter).getName();
        } catch (RuntimeException e) {
            throw new InvalidQueryException(
                    "Expected a reference to a getter, such as Album::getTitle. A lambda or"
                            + " another method names no property; pass the getter, or the property's name as text.",
                    e);
        }
    }
}
