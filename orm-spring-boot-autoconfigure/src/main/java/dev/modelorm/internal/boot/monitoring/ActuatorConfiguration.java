package dev.modelorm.internal.boot.monitoring;

import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.ReplicatedDataSource;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Adds the Actuator endpoint {@code orm}, where there is Actuator. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
public final class ActuatorConfiguration {

    @Bean
    @ConditionalOnAvailableEndpoint
    OrmEndpoint ormEndpoint(Orm orm) {
        return new OrmEndpoint(orm.tables);
    }

    /** Shows databases and models. It reads no row, and shows no URL, user or password. */
    @Endpoint(id = "orm")
    static final class OrmEndpoint {

        private final Tables tables;

        OrmEndpoint(Tables tables) {
            this.tables = tables;
        }

        @ReadOperation
        public Map<String, Object> describe() {
            Map<String, Object> databases = new TreeMap<>();
            tables.databases().forEach(database -> databases.put(database.name(), describe(database)));
            Map<String, Object> models = new TreeMap<>();
            tables.known().forEach(table -> models.put(table.type().javaClass().getName(), describe(table)));
            return new TreeMap<>(Map.of("databases", databases, "models", models));
        }

        private static Map<String, Object> describe(JdbcDatabase database) {
            return new TreeMap<>(Map.of(
                    "engine",
                    database.knownDialect().map(Dialect::name).orElse("not connected yet"),
                    "replicasUp",
                    database.dataSource() instanceof ReplicatedDataSource replicated
                            ? replicated.replicasUp()
                            : Map.of()));
        }

        private Map<String, Object> describe(ModelTable table) {
            ModelType type = table.type();
            return new TreeMap<>(Map.of(
                    "databases",
                            tables.everywhere(type.javaClass()).stream()
                                    .map(shard -> shard.database().name())
                                    .toList(),
                    "table", table.name().toString(),
                    "columns",
                            type.attributes().stream()
                                    .map(attribute ->
                                            table.database().conventions().column(attribute.column()))
                                    .toList(),
                    "key", Attribute.names(type.key()),
                    "tenant", Attribute.names(type.tenant()),
                    "relations",
                            type.relations().stream()
                                    .collect(Collectors.toMap(
                                            Relation::name,
                                            relation -> relation.targetClass().getName())),
                    "softDelete", type.deletion() != null,
                    "readOnly", type.placement().readOnly()));
        }
    }
}
