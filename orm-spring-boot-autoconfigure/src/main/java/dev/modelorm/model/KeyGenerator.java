package dev.modelorm.model;

/** Makes the keys of a field that is marked {@link GeneratedBy}. It must be thread-safe. */
@FunctionalInterface
public interface KeyGenerator<K> {

    /** Returns a key that no row has; never null. */
    K next();
}
