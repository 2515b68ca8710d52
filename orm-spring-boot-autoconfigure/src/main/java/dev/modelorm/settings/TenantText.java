package dev.modelorm.settings;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.tenant.Tenant;
import java.math.BigDecimal;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeSet;
import org.springframework.util.ClassUtils;

/** Writes a tenant as the text that its settings are stored under. Stored rows depend on it, so it can never change. */
final class TenantText {
    private TenantText() {}

    /** The named properties or else all, sorted and encoded like a query string. */
    static String of(Tenant tenant, List<String> properties) {
        Map<String, Object> values = tenant.values();
        StringJoiner text = new StringJoiner("&");
        for (String name : new TreeSet<>(properties.isEmpty() ? values.keySet() : properties)) {
            Object value = values.get(name);
            if (value == null) {
                throw new MissingTenantException("orm.settings.tenant-properties names '" + name
                        + "', but the current tenant has only " + values.keySet() + ". Correct one of them.");
            }
            text.add(encode(name) + "=" + encode(spell(name, value)));
        }
        return text.toString();
    }

    private static String spell(String name, Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof byte[] bytes) {
            return HexFormat.of().formatHex(bytes);
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.stripTrailingZeros().toPlainString();
        }
        if (ClassUtils.getMethod(value.getClass(), "toString").getDeclaringClass() == Object.class) {
            throw new InvalidValueException("Settings are stored under the text of the tenant's '" + name + "', and "
                    + value.getClass().getName() + " has none. Give it a toString that never changes.");
        }
        return value.toString();
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
