package dev.modelorm.demo.http;

import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The demo's own settings.
 *
 * @param accounts the account of each API key
 * @param requestsPerHour the limit for each key
 */
@ConfigurationProperties(prefix = "demo", ignoreUnknownFields = false)
record DemoProperties(Map<String, Long> accounts, long requestsPerHour) {}
