package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.type.AnyType;
import dev.modelorm.internal.type.ValueType;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Describes {@link Row}s, whose properties are known only at run time. */
public final class RowTypes {

    private static final VarHandle VALUES = ModelAccess.field(Row.class, "values", Map.class);
    private static final VarHandle DATABASE = ModelAccess.field(Row.class, "database", String.class);
    private static final VarHandle TABLE = ModelAccess.field(Row.class, "table", String.class);
    private static final MethodHandle CREATE =
            ModelAccess.staticMethod(Row.class, "of", MethodType.methodType(Row.class, String.class, String.class));

    private RowTypes() {}

    /** The rows of one table, which is named as the application names it. */
    public static ModelType ofTable(String database, String name, TableInfo table, Dialect dialect) {
        List<Attribute> attributes = new ArrayList<>();
        for (ColumnInfo column : table.columns()) {
            Set<Role> roles = EnumSet.noneOf(Role.class);
            if (table.primaryKey().contains(column.name())) {
                roles.add(Role.KEY);
            }
            if (table.primaryKey().equals(List.of(column.name())) && column.filled() != ColumnInfo.Filled.NEVER) {
                roles.add(Role.LONE_KEY);
            }
            if (column.filled() == ColumnInfo.Filled.BY_DEFAULT) {
                roles.add(Role.DATABASE_DEFAULT);
            }
            attributes.add(attribute(
                    attributes.size(),
                    name,
                    dialect.plainName(column.name()),
                    column.name(),
                    new AnyType(column),
                    roles));
        }
        List<Attribute> key = table.primaryKey().stream()
                .map(column -> attributes.get(table.columnNames().indexOf(column)))
                .toList();
        return new ModelType(
                Row.class,
                name,
                new Placement(database, SqlName.asWritten(name), /* readOnly= */ false),
                attributes,
                key,
                List.of(),
                List.of(),
                null,
                () -> create(database, name));
    }

    /** Read-only rows with these labels. */
    public static ModelType ofResult(List<String> labels) {
        return untyped(labels, null, null);
    }

    /** Describes a row by the values that it holds, since a deserialized one has no table to ask. */
    static ModelType detached(Row row) {
        return untyped(List.copyOf(values(row).keySet()), databaseOf(row), tableOf(row));
    }

    public static @Nullable String databaseOf(Row row) {
        return (String) DATABASE.get(row);
    }

    public static @Nullable String tableOf(Row row) {
        return (String) TABLE.get(row);
    }

    private static ModelType untyped(List<String> labels, @Nullable String database, @Nullable String table) {
        String name = requireNonNullElse(table, "a result row");
        List<Attribute> attributes = new ArrayList<>();
        labels.forEach(
                label -> attributes.add(attribute(attributes.size(), name, label, label, AnyType.UNKNOWN, Set.of())));
        return new ModelType(
                Row.class,
                name,
                new Placement(requireNonNullElse(database, ""), SqlName.asWritten(name), table == null),
                attributes,
                List.of(),
                List.of(),
                List.of(),
                null,
                () -> create(database, table));
    }

    private static Attribute attribute(
            int index, String owner, String name, String column, ValueType type, Set<Role> roles) {
        return new Attribute(index, owner, name, SqlName.asWritten(column), type, null, roles, new Accessor() {
            @Override
            public @Nullable Object get(Model model) {
                return values((Row) model).get(name);
            }

            @Override
            public void set(Model model, @Nullable Object value) {
                values((Row) model).put(name, value);
            }

            @Override
            public void forgetNull(Model model) {
                values((Row) model).remove(name, null);
            }

            @Override
            public boolean isSetToNull(Model model) {
                return get(model) == null && values((Row) model).containsKey(name) && !roles.contains(Role.KEY);
            }
        });
    }

    @SuppressWarnings("unchecked") // the field is declared so
    private static Map<String, @Nullable Object> values(Row row) {
        return (Map<String, @Nullable Object>) VALUES.get(row);
    }

    private static Row create(@Nullable String database, @Nullable String table) {
        try {
            return (Row) CREATE.invokeExact(database, table);
        } catch (Throwable e) {
            throw ModelAccess.unchecked(e);
        }
    }
}
