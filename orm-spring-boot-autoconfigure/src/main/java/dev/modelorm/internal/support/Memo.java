package dev.modelorm.internal.support;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Remembers a result without a lock: threads that race each work it out, and a failure is not remembered. */
public final class Memo<T> implements Supplier<T> {

    private final Supplier<T> source;
    private volatile @Nullable T value;

    private Memo(Supplier<T> source) {
        this.source = source;
    }

    public static <T> Supplier<T> of(Supplier<T> source) {
        return new Memo<>(source);
    }

    @Override
    public T get() {
        T known = value;
        if (known == null) {
            known = source.get();
            value = known;
        }
        return known;
    }
}
