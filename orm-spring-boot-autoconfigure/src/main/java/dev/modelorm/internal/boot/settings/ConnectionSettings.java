package dev.modelorm.internal.boot.settings;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The settings of one server, database or replica. */
public final class ConnectionSettings {

    public static final List<String> KEYS = List.of(
            "server",
            "port",
            "username",
            "password",
            "database-type",
            "database-name",
            "database-file",
            "charset",
            "prefix",
            "url",
            "table-naming",
            "column-naming",
            "query-timeout",
            "migrations");

    /** These mean the same on every engine, and say nothing of how to connect. */
    static final Set<String> NEUTRAL = Set.of("prefix", "table-naming", "column-naming", "query-timeout", "migrations");

    public String name;
    public final Map<String, Setting> values = new LinkedHashMap<>();
    public final Map<String, Setting> options = new LinkedHashMap<>();
    public final Map<String, Setting> pool = new LinkedHashMap<>();
    final Map<String, ConnectionSettings> replicas = new LinkedHashMap<>();

    /** The first property source that lists replicas. Lists from later sources are ignored, not merged. */
    @Nullable
    Object replicaSource;

    public ConnectionSettings(String name) {
        this.name = name;
    }

    /** A blank value counts as none, so that one source can take back another's. */
    public Optional<Setting> get(String key) {
        return Optional.ofNullable(values.get(key))
                .filter(setting -> !setting.trimmed().isEmpty());
    }

    public Optional<String> text(String key) {
        return get(key).map(Setting::trimmed);
    }

    /** A copy in which the base fills what this leaves out. */
    ConnectionSettings over(ConnectionSettings base) {
        ConnectionSettings merged = new ConnectionSettings(name);
        for (ConnectionSettings layer : List.of(base, this)) {
            merged.values.putAll(layer.values);
            merged.options.putAll(layer.options);
            merged.pool.putAll(layer.pool);
        }
        merged.replicas.putAll(replicaSource == null ? base.replicas : replicas);
        merged.replicaSource = replicaSource == null ? base.replicaSource : replicaSource;
        return merged;
    }

    /** What still holds for a database on another engine. */
    ConnectionSettings neutralPart() {
        ConnectionSettings part = new ConnectionSettings(name);
        part.values.putAll(values);
        part.values.keySet().retainAll(NEUTRAL);
        return part;
    }

    boolean connects() {
        return !NEUTRAL.containsAll(values.keySet()) || !options.isEmpty() || !pool.isEmpty() || !replicas.isEmpty();
    }
}
