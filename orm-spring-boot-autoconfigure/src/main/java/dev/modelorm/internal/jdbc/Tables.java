package dev.modelorm.internal.jdbc;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.RowTypes;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** One application's databases, and the table of each of its models. Thread-safe. */
public final class Tables {

    /** Spreads some models over several databases. */
    public interface Router {

        boolean routes(ModelType type);

        /** The database for the current tenant's rows. */
        JdbcDatabase route(ModelType type, Tables tables);

        Set<String> databases();
    }

    private record Placed(Object what, JdbcDatabase database) {}

    private record Versioned<T>(Object catalogVersion, T value) {}

    private final ModelTypes types;
    private final Persistence persistence;
    private final Router router;
    private final Map<String, JdbcDatabase> databases = new LinkedHashMap<>();
    private final Map<Class<?>, ModelTable> declaredTables = new ConcurrentHashMap<>();
    private final Map<Placed, ModelTable> shards = new ConcurrentHashMap<>();
    private final Map<Placed, Versioned<ModelTable>> bare = new ConcurrentHashMap<>();
    private final Map<Placed, Versioned<LinkTable>> links = new ConcurrentHashMap<>();
    private final Map<Placed, Versioned<ValueTable>> values = new ConcurrentHashMap<>();

    public Tables(ModelTypes types, List<JdbcDatabase> databases, Persistence persistence, Router router) {
        this.types = types;
        this.persistence = persistence;
        this.router = router;
        databases.forEach(database -> this.databases.put(database.name(), database));
    }

    /** The table that holds the model's rows now, which for a sharded model depends on the tenant. */
    public ModelTable of(Class<? extends Model> javaClass) {
        ModelTable declared = declared(javaClass);
        return router.routes(declared.type()) ? in(declared.type(), router.route(declared.type(), this)) : declared;
    }

    /** The table that the model's class names. It serves to link a model to this application. */
    public ModelTable declared(Class<? extends Model> javaClass) {
        ModelTable known = declaredTables.get(javaClass);
        return known != null
                ? known
                : declaredTables.computeIfAbsent(javaClass, unused -> create(types.get(javaClass)));
    }

    /** The model's table in each database that has one. */
    public List<ModelTable> everywhere(Class<? extends Model> javaClass) {
        ModelTable declared = declared(javaClass);
        return router.routes(declared.type())
                ? router.databases().stream()
                        .sorted()
                        .map(name -> in(declared.type(), database(name)))
                        .toList()
                : List.of(declared);
    }

    /** The models that were scanned or used. */
    public List<ModelTable> known() {
        return declaredTables.values().stream()
                .sorted(Comparator.comparing(table -> table.type().javaClass().getName()))
                .toList();
    }

    /** A table that has no model. */
    public ModelTable bare(JdbcDatabase database, String name) {
        return upToDate(bare, new Placed(name, database), () -> {
            TableName full = database.conventions().table(new SqlName(name, true));
            TableInfo info = database.findTable(full)
                    .orElseThrow(() -> new InvalidQueryException(database.describeMissing(full)));
            return new ModelTable(
                    RowTypes.ofTable(database.name(), name, info, database.dialect()), database, persistence);
        });
    }

    /** A many-to-many's link table: in the owner's database, or else in the target's. */
    public LinkTable link(Relation relation, ModelTable owner) {
        return upToDate(
                links,
                new Placed(relation, owner.database()),
                () -> LinkTable.find(relation, owner.database())
                        .or(() -> LinkTable.find(
                                relation,
                                everywhere(relation.targetClass()).size() == 1
                                        ? everywhere(relation.targetClass())
                                                .get(0)
                                                .database()
                                        : owner.database()))
                        .orElseThrow(() -> new InvalidModelException(relation + " cannot be used. "
                                + owner.database()
                                        .describeMissing(
                                                owner.database().conventions().table(LinkTable.nameOf(relation)))
                                + " Create the link table, or name it with @ManyToMany(table = ...).")));
    }

    /** Refuses an inherited has-one or has-many that would reach the children of another table's row. */
    public void requireOwnChildren(Relation relation) {
        if ((relation.kind() == Relation.Kind.HAS_ONE || relation.kind() == Relation.Kind.HAS_MANY)
                && relation.inverse().targetClass() != relation.owner().javaClass()) {
            everywhere(relation.owner().javaClass()).get(0).requireKeyFor(relation.inverse());
        }
    }

    public ValueTable values(ValueCollection collection, ModelTable owner) {
        return upToDate(
                values, new Placed(collection.holder(), owner.database()), () -> ValueTable.of(owner, collection));
    }

    public Persistence persistence() {
        return persistence;
    }

    public JdbcDatabase database(String name) {
        return find(name).orElseThrow(() -> new InvalidDataAccessApiUsageException(unknown(name)));
    }

    public Collection<JdbcDatabase> databases() {
        return databases.values();
    }

    private ModelTable in(ModelType type, JdbcDatabase database) {
        return shards.computeIfAbsent(
                new Placed(type, database), unused -> new ModelTable(type, database, persistence));
    }

    private static <T> T upToDate(Map<Placed, Versioned<T>> cache, Placed key, Supplier<T> read) {
        Object version = key.database().catalogVersion();
        Versioned<T> known = cache.get(key);
        if (known == null || known.catalogVersion() != version) {
            known = new Versioned<>(version, read.get());
            cache.put(key, known);
        }
        return known.value();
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
