package dev.modelorm.internal.schema;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.jdbc.ValueTable;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.model.ManyToMany;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Finds collections that would keep their rows in one link or value table, with nothing to tell them apart, and those that are one collection but would have two tables. */
public final class TableClashes {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.schema");

    /**
     * One collection's use of a table.
     *
     * @param place the table, then the columns that say whose a row is
     * @param named whether the application named the table
     * @param order that of a many-to-many, and null for values
     */
    private record Use(
            ModelType owner,
            Field field,
            List<String> place,
            boolean named,
            @Nullable String order) {
        @Override
        public String toString() {
            return owner.javaClass().getName() + "." + field.getName();
        }
    }

    private final Conventions conventions;

    public TableClashes(Conventions conventions) {
        this.conventions = conventions;
    }

    /** Refuses the sure clashes, and logs the possible ones. */
    public void requireNone(List<ModelType> types) {
        refuse(types, Set.of(Finding.Weight.MISMATCH, Finding.Weight.UNWRITABLE));
    }

    /** Only logs clashing links: an application that uses one of the two fields works, and always could start. */
    void requireNoneOfValues(List<ModelType> types) {
        refuse(types, Set.of(Finding.Weight.MISMATCH));
    }

    private void refuse(List<ModelType> types, Set<Finding.Weight> weights) {
        for (Finding finding : among(types)) {
            if (weights.contains(finding.weight())) {
                throw new InvalidModelException(finding.text());
            }
            LOG.warn(finding.text());
        }
    }

    List<Finding> among(List<ModelType> types) {
        Map<List<String>, List<Use>> seen = new HashMap<>();
        Map<List<Object>, List<Use>> byField = new HashMap<>();
        List<Finding> findings = new ArrayList<>();
        for (Use use : types.stream()
                .filter(type -> !type.placement().readOnly())
                .flatMap(type -> Stream.concat(links(type), values(type)))
                .toList()) {
            List<Use> earlier = seen.computeIfAbsent(use.place(), unused -> new ArrayList<>());
            earlier.forEach(first -> weigh(first, use)
                    .ifPresent(weight -> findings.add(new Finding(
                            weight,
                            first + " and " + use + " both keep their rows in the table '"
                                    + use.place().get(0) + "', so each would show the other's. Give each its own, with "
                                    + (use.order() == null ? "@Values" : "@ManyToMany") + "(table = ...)."))));
            earlier.add(use);
            List<Use> alike =
                    byField.computeIfAbsent(List.of(tableOf(use.owner()), use.field()), unused -> new ArrayList<>());
            alike.forEach(first -> split(first, use).or(() -> split(use, first)).ifPresent(findings::add));
            alike.add(use);
        }
        return findings;
    }

    /** Default names follow the model's class, so a subclass on the same table would get a second collection for each row. */
    private static Optional<Finding> split(Use base, Use sub) {
        if (base.named()
                || !base.owner().javaClass().isAssignableFrom(sub.owner().javaClass())
                || base.place().equals(sub.place())) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                base.order() == null ? Finding.Weight.MISMATCH : Finding.Weight.CAUTION,
                base + " and " + sub + " belong to the same rows, but are kept in the tables '"
                        + base.place().get(0)
                        + "' and '" + sub.place().get(0)
                        + "', so neither would show the other's. Name one for both, with "
                        + (base.order() == null
                                ? "@Values(table = ..., ownerColumn = ...)."
                                : "@ManyToMany(table = ..., column = ...).")));
    }

    private Optional<Finding.Weight> weigh(Use one, Use other) {
        boolean named = one.named() && other.named();
        Finding.Weight sure = one.order() == null ? Finding.Weight.MISMATCH : Finding.Weight.UNWRITABLE;
        if (tableOf(one.owner()).equals(tableOf(other.owner()))) {
            // Two fields may be meant to show the same links, as in two orders.
            return one.field().getName().equals(other.field().getName()) || one.named() || other.named()
                    ? Optional.empty()
                    : Optional.of(Objects.equals(one.order(), other.order()) ? sure : Finding.Weight.CAUTION);
        }
        if (!named) {
            return Optional.of(sure);
        }
        // Keys such as UUIDs tell the owners of two tables apart, and two counters do not.
        return isCounted(one.owner()) && isCounted(other.owner())
                ? Optional.of(one.order() == null ? Finding.Weight.MISMATCH : Finding.Weight.CAUTION)
                : Optional.empty();
    }

    private Stream<Use> links(ModelType type) {
        return type.relations().stream()
                .filter(relation -> relation.kind() == Relation.Kind.MANY_TO_MANY)
                .map(relation -> {
                    ManyToMany mark = relation.field().getAnnotation(ManyToMany.class);
                    return new Use(
                            type,
                            relation.field(),
                            place(LinkTable.nameOf(relation), LinkTable.columnsOf(relation).stream()),
                            !mark.table().isEmpty(),
                            mark.orderBy());
                });
    }

    private Stream<Use> values(ModelType type) {
        return type.collections().stream()
                .map(collection -> new Use(
                        type,
                        collection.field(),
                        place(
                                ValueTable.nameOf(type, collection),
                                ValueTable.ownerColumns(type, collection).values().stream()),
                        !collection.mark().table().isEmpty(),
                        null));
    }

    private List<String> place(SqlName table, Stream<SqlName> columns) {
        return Stream.concat(
                        Stream.of(SchemaDesign.keyOf(conventions.table(table))),
                        columns.map(column -> conventions.column(column).toLowerCase(Locale.ROOT)))
                .toList();
    }

    private String tableOf(ModelType type) {
        return SchemaDesign.keyOf(conventions.table(type.placement().table()));
    }

    private static boolean isCounted(ModelType type) {
        return ColumnDesign.isCounter(type.key().get(0));
    }
}
