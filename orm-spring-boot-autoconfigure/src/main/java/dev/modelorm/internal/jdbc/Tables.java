package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Persistence;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** One application's databases, and the table of each of its models. Thread-safe. */
public final class Tables {

    private final ModelTypes types;
    private final Persistence persistence;
    private final Map<String, JdbcDatabase> databases = new LinkedHashMap<>();
    private final Map<Class<?>, ModelTable> tables = new ConcurrentHashMap<>();

    public Tables(ModelTypes types, List<JdbcDatabase> databases, Persistence persistence) {
        this.types = types;
        this.persistence = persistence;
        databases.forEach(database -> this.databases.put(database.name(), database));
    }

    public ModelTable of(Class<? extends Model> javaClass) {
        ModelTable known = tables.get(javaClass);
        return known != null ? known : tables.computeIfAbsent(javaClass, unused -> create(types.get(javaClass)));
    }

    /** The model's table in this application, which from now on is its home. */
    public ModelTable link(Model model) {
        ModelTable table = of(model.getClass());
        ModelAccess.state(model).home = table;
        return table;
    }

    public JdbcDatabase database(String name) {
        return find(name).orElseThrow(() -> new InvalidDataAccessApiUsageException(unknown(name)));
    }

    private ModelTable create(ModelType type) {
        String name = type.placement().database();
        JdbcDatabase database = find(name)
                .orElseThrow(() -> new InvalidModelException(
                        type.javaClass().getName() + " names a database in @Table. " + unknown(name)));
        return new ModelTable(type, database, persistence);
    }

    // An environment variable cannot spell every name as it is written in code.
    private Optional<JdbcDatabase> find(String name) {
        return Optional.ofNullable(databases.get(name))
                .or(() -> databases.values().stream()
                        .filter(database -> Names.uniform(database.name()).equals(Names.uniform(name)))
                        .findFirst());
    }

    private String unknown(String name) {
        return "No database is called " + Names.quoted(name) + ". " + Names.suggestion(name, databases.keySet())
                + " Correct the name, or add it under orm.databases.";
    }
}
