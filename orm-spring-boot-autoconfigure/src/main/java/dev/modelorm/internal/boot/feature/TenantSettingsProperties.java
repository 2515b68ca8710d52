package dev.modelorm.internal.boot.feature;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How tenants' settings are stored and served.
 *
 * @param perTenant whether each tenant has its own record; if not, the application has one
 * @param tenantProperties the properties of the tenant that pick the record; by default all
 * @param routes whether to serve the settings over HTTP, to anyone whom the application lets in
 * @param basePath what goes before the paths of the routes, such as /admin
 */
@ConfigurationProperties(TenantSettingsProperties.PREFIX)
public record TenantSettingsProperties(
        @DefaultValue("true") boolean perTenant,
        @DefaultValue List<String> tenantProperties,
        @DefaultValue("false") boolean routes,
        @DefaultValue("") String basePath) {
    public static final String PREFIX = "orm.settings";
}
