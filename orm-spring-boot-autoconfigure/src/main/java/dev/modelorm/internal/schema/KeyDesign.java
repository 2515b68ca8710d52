package dev.modelorm.internal.schema;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.dialect.TableName;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Which columns identify a model's rows, and the foreign keys that refer to them.
 *
 * @param includesExisting whether tables that exist are designed too
 */
record KeyDesign(
        Set<ModelType> types,
        Conventions conventions,
        Dialect dialect,
        Function<TableName, Optional<TableInfo>> existing,
        boolean includesExisting) {

    /** Tenants may share an assigned key; one that the database numbers is unique by itself. */
    static List<Attribute> primaryKey(ModelType type) {
        return ColumnDesign.isCounter(type.key().get(0)) ? type.key() : withTenant(type, type.key());
    }

    static List<Attribute> withTenant(ModelType type, List<Attribute> attributes) {
        return Stream.concat(type.tenant().stream(), attributes.stream())
                .distinct()
                .toList();
    }

    /** Indexes a reference, and adds its foreign key where the target is a table of this database with a fitting key. */
    void addReference(
            TableDesign table, List<String> own, List<Attribute> ownTenant, ModelType target, List<Attribute> theirs) {
        TableName name = conventions.table(target.placement().table());
        Optional<TableInfo> stored = existing.apply(name);
        boolean byKey = theirs.equals(target.key());
        // A diff adds the unique index that a reference to another column needs.
        Optional<List<String>> storedKey = stored.filter(
                        info -> !includesExisting || byKey || target.placement().readOnly())
                .map(TableInfo::primaryKey);
        List<Attribute> unique = storedKey.isPresent()
                ? storedKey.get().stream()
                        .flatMap(part -> target.find(part).stream())
                        .toList()
                : byKey ? primaryKey(target) : withTenant(target, theirs);
        List<String> from = unique.stream()
                .flatMap(attribute -> theirs.contains(attribute)
                        ? Stream.of(own.get(theirs.indexOf(attribute)))
                        : ownTenant.stream()
                                .filter(tenant -> attribute.is(Role.TENANT)
                                        && tenant.name().equals(attribute.name()))
                                .map(tenant -> conventions.column(tenant.column())))
                .toList();
        boolean fits = types.contains(target)
                && (stored.isPresent() || !target.placement().readOnly())
                && unique.containsAll(theirs)
                && from.size() == storedKey.map(List::size).orElse(unique.size());
        if (fits) {
            List<String> to = storedKey.orElseGet(() -> unique.stream()
                    .map(part -> conventions.column(part.column()))
                    .toList());
            List<String> quoted = new ArrayList<>();
            for (int i = 0; i < to.size(); i++) {
                Optional<ColumnInfo> column = stored.isPresent() ? stored.get().column(to.get(i)) : Optional.empty();
                quoted.add(column.isPresent() ? dialect.quote(column.get().name()) : dialect.declared(to.get(i)));
                if (column.isPresent()) {
                    table.matchCollationAndSign(from.get(i), column.get());
                }
            }
            table.foreignKeys.add(new TableDesign.ForeignKey(
                    from,
                    name,
                    to,
                    stored.map(info -> dialect.quote(info.name())).orElseGet(() -> dialect.declared(name)) + " ("
                            + String.join(", ", quoted) + ")"));
        }
        table.impliedIndex(fits ? from : own);
    }
}
