package dev.modelorm.internal.support;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BoundedCacheTest {
    @Test
    void neverHoldsMoreThanItsBound() {
        BoundedCache<Integer, String> cache = new BoundedCache<>(10);
        for (int key = 0; key < 95; key++) {
            cache.put(key, "value " + key);
            assertThat(cache.get(key)).isEqualTo("value " + key);
            assertThat(cache.size()).isLessThanOrEqualTo(10);
        }
        assertThat(cache.get(0)).isNull();
    }
}
