package dev.modelorm.internal.boot.settings;

import com.zaxxer.hikari.HikariConfig;
import dev.modelorm.internal.mapping.Naming;
import java.beans.PropertyDescriptor;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.springframework.beans.BeanUtils;

/** The keys that may stand under {@code pool}: Hikari's simple properties. */
final class PoolKeys {

    /** These have settings of their own beside {@code pool}. */
    private static final Set<String> TAKEN = Set.of("jdbcUrl", "username", "password");

    static final List<String> ALL = Arrays.stream(BeanUtils.getPropertyDescriptors(HikariConfig.class))
            .filter(property ->
                    property.getWriteMethod() != null && BeanUtils.isSimpleValueType(property.getPropertyType()))
            .map(PropertyDescriptor::getName)
            .filter(name -> !TAKEN.contains(name))
            .map(name -> Naming.SNAKE_CASE.apply(name).replace('_', '-'))
            .toList();

    private PoolKeys() {}
}
