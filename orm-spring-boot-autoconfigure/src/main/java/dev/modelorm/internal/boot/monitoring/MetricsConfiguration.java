package dev.modelorm.internal.boot.monitoring;

import com.zaxxer.hikari.metrics.micrometer.MicrometerMetricsTrackerFactory;
import dev.modelorm.internal.boot.pool.DatabaseBeans;
import dev.modelorm.internal.boot.settings.CoreSettings;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.jdbc.Telemetry;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.concurrent.atomic.LongAdder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Publishes the library's counters, where there is Micrometer. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(MeterBinder.class)
public final class MetricsConfiguration {

    @Bean
    MeterBinder ormMeters(Telemetry telemetry, CoreSettings settings, DatabaseBeans databases) {
        return registry -> {
            FunctionCounter.builder("orm.identity.map.hits", telemetry.identityHits, LongAdder::sum)
                    .description("Models that were found with no SQL")
                    .register(registry);
            FunctionCounter.builder("orm.query.cache.gets", telemetry.cacheHits, LongAdder::sum)
                    .tag("result", "hit")
                    .register(registry);
            FunctionCounter.builder("orm.query.cache.gets", telemetry.cacheMisses, LongAdder::sum)
                    .tag("result", "miss")
                    .register(registry);
            FunctionCounter.builder("orm.lazy.batches", telemetry.lazyBatches, LongAdder::sum)
                    .description("Relations that were loaded on first use")
                    .register(registry);
            DistributionSummary perRequest = DistributionSummary.builder("orm.request.statements")
                    .description("Statements in one HTTP request")
                    .register(registry);
            telemetry.onRequest(perRequest::record);
            for (CoreSettings.DatabaseSettings database : settings.databases()) {
                // Boot measures only pools that are beans. Replicas are not beans, so that a dead one
                // does not fail the health check; their pools are measured here.
                if (!database.replicas().isEmpty()
                        && databases.dataSource(database) instanceof ReplicatedDataSource replicated) {
                    replicated.replicaPools().stream()
                            .filter(pool -> pool.getMetricsTrackerFactory() == null && pool.getMetricRegistry() == null)
                            .forEach(pool ->
                                    pool.setMetricsTrackerFactory(new MicrometerMetricsTrackerFactory(registry)));
                }
            }
        };
    }
}
