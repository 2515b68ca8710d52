package dev.modelorm.tenant;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/**
 * Identifies one tenant, by a value for each property that models mark with {@code @TenantColumn}. It is immutable.
 *
 * <pre>{@code
 * List<Album> albums = models.asTenant(Tenant.of("companyId", 7), () -> models.query(Album.class).list());
 * }</pre>
 */
public final class Tenant {

    private final Map<String, Object> values;

    private Tenant(Map<String, Object> values) {
        this.values = Collections.unmodifiableMap(values);
    }

    /**
     * Returns a tenant that one property identifies.
     *
     * @throws IllegalArgumentException if the value is null
     */
    public static Tenant of(String property, Object value) {
        return new Tenant(Map.of()).and(property, value);
    }

    /**
     * Returns a tenant with one more property. A model ignores those that it does not have.
     *
     * @throws IllegalArgumentException if the value is null, or the tenant already has this property
     */
    public Tenant and(String property, Object value) {
        Assert.notNull(value, () -> "The tenant's value for '" + property + "' is null");
        Map<String, Object> more = new LinkedHashMap<>(values);
        Assert.isNull(more.put(property, value), () -> "The tenant already has a value for '" + property + "'");
        return new Tenant(more);
    }

    /** Returns the values by property, in order. */
    public Map<String, Object> values() {
        return values;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Tenant tenant && values.equals(tenant.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return "Tenant" + values;
    }
}
