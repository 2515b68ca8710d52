package dev.modelorm.internal.boot.feature;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The settings of list endpoints and problem details.
 *
 * @param problemDetails whether exceptions from data access that the application does not handle become problem details
 * @param pageSize the rows in a page of a list endpoint, unless per_page says otherwise
 * @param maxPageSize the highest per_page that a client may ask for
 */
@ConfigurationProperties(OrmWebProperties.PREFIX)
public record OrmWebProperties(
        @DefaultValue("true") boolean problemDetails,
        @DefaultValue("20") int pageSize,
        @DefaultValue("100") int maxPageSize) {
    public static final String PREFIX = "orm.web";
}
