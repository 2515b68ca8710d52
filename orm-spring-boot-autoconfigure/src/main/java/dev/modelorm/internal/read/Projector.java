package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.ProjectionClass.Member;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.internal.type.TypeCatalog;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.ResolvableType;

/** Decides how each projection is filled, and remembers it. Thread-safe. */
public final class Projector {

    /**
     * How one class is filled from one model's rows.
     *
     * @param selection what to select, unless it is filled from models
     * @param paths the same, without labels
     * @param crossings the joined relations whose ends share a database for some tenants only
     */
    public record Projection(
            List<String> selection,
            Set<String> paths,
            @Nullable Function<Model, Object> fromModel,
            List<Relation> crossings) {

        /** Whether two rows could have the same values. */
        public boolean mayRepeat(ModelType type) {
            return type.key().isEmpty()
                    || !paths.containsAll(
                            type.identifying().stream().map(type::distinctName).toList());
        }
    }

    private record Asked(Class<?> projection, Class<?> model, boolean distinct, boolean joined) {}

    final TypeCatalog types;
    final @Nullable BeanFactory beans;
    private final RowFilters filters;
    private final Map<Asked, Projection> known = new ConcurrentHashMap<>();
    private final Map<Class<?>, ProjectionProxies> proxies = new ConcurrentHashMap<>();

    Projector(TypeCatalog types, RowFilters filters, @Nullable BeanFactory beans) {
        this.types = types;
        this.filters = filters;
        this.beans = beans;
    }

    /** One whose {@code @Value} expressions can name these beans. */
    public Projector with(@Nullable BeanFactory named) {
        return new Projector(types, filters, named);
    }

    public Projection plan(Class<?> wanted, ModelType type, boolean distinct, boolean joined) {
        if (wanted == Map.class) {
            return new Projection(
                    List.of(),
                    Set.copyOf(
                            type.attributes().stream().map(type::distinctName).toList()),
                    null,
                    List.of());
        }
        if (isValue(ResolvableType.forClass(wanted))) {
            throw new InvalidQueryException(
                    "A " + wanted.getSimpleName()
                            + " is one value, and no column is chosen for it. Use select() in a query, or @SqlQuery or a projection in a repository.");
        }
        Asked asked = new Asked(wanted, type.javaClass(), distinct, joined);
        Projection projection = known.get(asked);
        if (projection == null) {
            ColumnChoice choice = new ColumnChoice(this, ProjectionClass.of(wanted), type, distinct, joined);
            projection = choice.needsModels || (choice.selection.isEmpty() && wanted.isInterface())
                    ? new Projection(List.of(), Set.of(), fromModels(wanted, type), List.of())
                    : new Projection(choice.selection, choice.paths, null, choice.crossings);
            // All bare tables share one class.
            if (type.javaClass() != Row.class) {
                known.put(asked, projection);
            }
        }
        return projection;
    }

    public Function<Model, Object> fromModels(Class<?> wanted, ModelType type) {
        return new ModelMapper(this).to(wanted, type);
    }

    /** Refuses a class that no result could fill. */
    public void requireFillable(ResolvableType wanted) {
        if (!isValue(wanted) && wanted.toClass() != Map.class && wanted.toClass() != Object[].class) {
            ProjectionClass.of(wanted.toClass());
        }
    }

    /** Whether one column holds it. */
    boolean isValue(ResolvableType wanted) {
        return wanted.toClass() == Object.class || wanted.toClass() == Number.class || types.isSimple(wanted.toClass());
    }

    ProjectionProxies overMaps(ProjectionClass projection) {
        return proxies.computeIfAbsent(projection.type, type -> {
            ProjectionProxies made = new ProjectionProxies(type, beans);
            projection.members.forEach(member ->
                    made.answer(member, values -> ((Map<?, ?>) values).get(member.name())));
            return made;
        });
    }

    ModelType typeOf(Class<? extends Model> model) {
        return filters.tables().declared(model).type();
    }

    /** Whether one statement can reach both ends. */
    public boolean canJoin(Relation relation) {
        return !Collections.disjoint(databasesOf(relation.owner()), databasesOf(relation.target()));
    }

    /** Whether the tenant's shard may decide that one statement cannot reach both ends. */
    boolean mayCrossShards(Relation relation) {
        return !databasesOf(relation.owner()).equals(databasesOf(relation.target()));
    }

    /** Whether the current tenant's tables are such that the projection's joins reach them. */
    public boolean canJoinNow(Projection projection) {
        Tables tables = filters.tables();
        return !Lists.any(
                projection.crossings(),
                relation -> tables.of(relation.owner().javaClass()).database()
                        != tables.of(relation.targetClass()).database());
    }

    /** Whether a join would hide a row that a reference still gives. */
    boolean hidesTargets(Relation relation) {
        return relation.target().deletion() != null || filters.hasGlobalScope(relation.target());
    }

    void requireFit(Member member, Attribute attribute) {
        ValueType type = member.valueType(types);
        Class<?> own = attribute.type().javaType();
        if (Samples.neverFit(
                own, type, sample -> ProjectionClass.convert(sample, member.name(), member.type(), type))) {
            throw unfit(member, attribute.toString(), own);
        }
    }

    /** Kotlin calls a property {@code isMain} where Java sees {@code main}. */
    static Optional<PropertyPath> pathOf(Member member, ModelType type) {
        return PropertyPath.find(type, member.name())
                .or(() ->
                        type.find(member.name()).flatMap(column -> PropertyPath.find(type, type.distinctName(column))))
                .or(() -> Optional.ofNullable(member.getter())
                        .flatMap(getter -> PropertyPath.find(type, getter.getName())));
    }

    static RuntimeException unfilled(ProjectionClass projection, Member member, ModelType type) {
        return new UnknownPropertyException("Nothing fills " + projection.type.getSimpleName() + "." + member.name()
                + ": " + type.unknown(member.name()).getMessage());
    }

    static RuntimeException notOneValue(Member member, PropertyPath path) {
        return new InvalidQueryException(
                "The projection's " + Names.quoted(member.name()) + " holds one value, and " + Names.quoted(path.text())
                        + " is not one column of a row. Use a nested projection, or a list of them.");
    }

    static RuntimeException unfit(Member member, String property, Class<?> own) {
        return new InvalidQueryException("The projection's " + Names.quoted(member.name()) + " is a "
                + member.type().toClass().getSimpleName() + ", and " + property + " is a " + own.getSimpleName()
                + ". Change its type.");
    }

    private List<JdbcDatabase> databasesOf(ModelType type) {
        return filters.tables().everywhere(type.javaClass()).stream()
                .map(ModelTable::database)
                .toList();
    }
}
