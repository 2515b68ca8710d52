package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Refs;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.BulkTarget;
import dev.modelorm.internal.read.LinkReader;
import dev.modelorm.internal.read.OwnRows;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.relation.RelationLoader;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.sql.Command;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.lang.reflect.Array;
import java.time.ZonedDateTime;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataIntegrityViolationException;

/** Changes all rows of a query: in one statement, unless children must follow. Thread-safe. */
public final class BulkWriter {

    private final WriteContext context;
    private final Reader reader;
    private final Cascade cascade;
    private final Marks marks;
    private final Removal removal;

    public BulkWriter(WriteContext context, Reader reader, RelationLoader loader, LinkReader links) {
        this.context = context;
        this.reader = reader;
        this.cascade = new Cascade(context, loader);
        this.marks = new Marks(context);
        this.removal = new Removal(context, cascade, new OwnRows(reader), links);
    }

    public long update(QuerySpec spec, Map<String, ?> input) {
        BulkTarget target = BulkTarget.of(context.filters, spec, "update");
        ModelTable table = target.table();
        // Expressions come first, since MariaDB lets one see the columns assigned before it.
        Map<Attribute, Expr> values = new LinkedHashMap<>();
        Map<String, Expression> byColumn = new LinkedHashMap<>();
        spec.expressions.forEach((name, sql) -> byColumn.put(
                table.mapping().column(table.type().attribute(name)).info().name(), sql));
        spec.expressions
                .keySet()
                .forEach(name -> requireOwnColumn(table, table.type().attribute(name)));
        RawSql.requireIndependent(byColumn, table.database().dialect());
        spec.expressions.forEach((name, sql) -> put(
                values,
                table.type().attribute(name),
                RawSql.assigned(
                        table.database().prepare(sql),
                        table.mapping().column(table.type().attribute(name)).info(),
                        table.database().dialect())));
        input.forEach((name, value) -> {
            Object given = value instanceof Ref<?> ref ? Refs.assigned(ref) : value;
            if (given instanceof Model model && model.isFresh()) {
                throw new InvalidValueException(
                        "The model for " + Names.quoted(name) + " has no row yet. Save it first.");
            }
            Property property = table.type().property(name);
            Iterator<@Nullable Object> shares = property.shares(value).iterator();
            property.attributes()
                    .forEach(attribute ->
                            put(values, attribute, value(table, attribute, attribute.accept(shares.next()))));
        });
        input.forEach((name, value) -> {
            if (value != null) {
                fillPrimitivesBeside(table.type().property(name), table, values);
            }
        });
        if (values.isEmpty()) {
            throw new InvalidQueryException(
                    "This update of " + table.type() + " sets nothing. Pass values, or use setExpression().");
        }
        return update(target, values, context.now());
    }

    public long delete(QuerySpec query) {
        Deletion deletion = query.table.get().type().deletion();
        if (deletion == null) {
            return forceDelete(query);
        }
        QuerySpec spec = query.with(copy -> copy.visibility = Visibility.LIVE);
        BulkTarget target = BulkTarget.of(context.filters, spec, "delete");
        Supplier<ZonedDateTime> now = context.now();
        if (query.visibility == Visibility.DELETED) {
            return 0;
        }
        return Cascade.softDeleteSpreads(target.table().type())
                ? each(
                        spec,
                        models -> marks.mark(
                                cascade.softDeletion(models, now.get()),
                                Marks.Direction.DELETE,
                                Announcement.NONE,
                                now))
                : mark(target, deletion, deletion.deletedAt(now.get()), now);
    }

    public long undelete(QuerySpec query) {
        ModelType type = query.table.get().type();
        type.requireWritable("undelete");
        Deleter.requireSoft(type);
        QuerySpec spec = query.with(copy -> copy.visibility = Visibility.DELETED);
        BulkTarget target = BulkTarget.of(context.filters, spec, "undelete");
        Supplier<ZonedDateTime> now = context.now();
        Deletion deletion = requireNonNull(type.deletion());
        return Cascade.softDeleteSpreads(type)
                ? each(
                        spec,
                        models -> marks.mark(
                                cascade.restoration(models, now.get()),
                                Marks.Direction.RESTORE,
                                Announcement.NONE,
                                now))
                : mark(target, deletion, deletion.live(), now);
    }

    public long forceDelete(QuerySpec spec) {
        BulkTarget target = BulkTarget.of(context.filters, spec, "delete");
        ModelTable table = target.table();
        if (Cascade.removalSpreads(table.type())) {
            return each(spec, this::remove);
        }
        try {
            return run(table, new Command.Delete(target.source(), target.where()));
        } catch (DataIntegrityViolationException e) {
            // The rows may refer only to each other, and go in the right order.
            if (table.database().dialect().checksReferencesRowByRow() && Deleter.refersToItself(table.type())) {
                return each(spec, this::remove);
            }
            throw e;
        }
    }

    /** Removes models that were just read, with their cascades. */
    public void remove(List<Model> models) {
        removal.silently(models);
    }

    private long each(QuerySpec query, Consumer<List<Model>> work) {
        QuerySpec spec = query.with(copy -> {
            copy.demand = Demand.NONE;
            copy.cached = false;
            // Distinct rows cannot be locked, and matter only where a limit would count joined rows instead.
            copy.distinct = query.distinct && query.isSliced() && !query.joins.isEmpty();
            copy.only = List.of();
            copy.stable = query.isSliced();
            copy.lock = query.lock == RowLock.NONE && query.joins.isEmpty() ? RowLock.WAIT : query.lock;
        });
        AtomicLong count = new AtomicLong();
        ModelTable table = spec.table.get();
        context.perform(List.of(table.database()), List.of(), WriteContext.Extent.SEVERAL_ROWS, scope -> {
            List<Model> models = reader.writable(spec);
            count.set(models.size());
            work.accept(models);
        });
        return count.get();
    }

    private long mark(BulkTarget target, Deletion deletion, @Nullable Object value, Supplier<ZonedDateTime> now) {
        return update(
                target,
                new LinkedHashMap<>(Map.of(deletion.attribute(), value(target.table(), deletion.attribute(), value))),
                now);
    }

    private long update(BulkTarget target, Map<Attribute, Expr> values, Supplier<ZonedDateTime> now) {
        ModelTable table = target.table();
        if (!table.type().collections().isEmpty()) {
            Preparation.requireSameKey(table.type(), values::containsKey);
        }
        for (MappedColumn column : table.mapping().columns()) {
            Attribute attribute = column.attribute();
            if (attribute.is(Role.SAVE_STAMP)) {
                Object stamp = context.managed.stamp(attribute, now);
                if (stamp != null) {
                    values.putIfAbsent(attribute, value(table, attribute, stamp));
                }
            } else if (attribute.is(Role.VERSION)) {
                values.putIfAbsent(attribute, Expr.around("COALESCE(", column.qualified(), ", -1) + 1"));
            }
        }
        return run(
                table,
                new Command.Update(
                        target.source(),
                        values.entrySet().stream()
                                .map(entry -> new Command.Assignment(
                                        table.mapping().column(entry.getKey()).quoted(), entry.getValue()))
                                .toList(),
                        target.where()));
    }

    private long run(ModelTable table, Command command) {
        ThreadContext thread = context.transactions.enter(table.database());
        try (thread) {
            return table.database().runner().update(Call.write(table, table.render(command)));
        } finally {
            context.transactions.afterBulkWrite(table.database());
        }
    }

    private static void put(Map<Attribute, Expr> values, Attribute attribute, Expr value) {
        if (attribute.is(Role.TENANT)) {
            throw new WrongTenantException(
                    attribute + " is a @TenantColumn, and cannot change. Save copies as the other tenant.");
        }
        attribute.requireUpdatable();
        if (values.put(attribute, value) != null) {
            throw new InvalidQueryException("This update sets " + attribute + " twice. Set it once.");
        }
    }

    /** A part may bring an embedded value into being, which could not be loaded while its primitives are NULL. */
    private static void fillPrimitivesBeside(Property part, ModelTable table, Map<Attribute, Expr> values) {
        EmbeddedField embedded = part.attributes().get(0).embedded();
        for (Attribute leaf :
                embedded == null ? List.<Attribute>of() : table.type().attributes(embedded.name())) {
            Class<?> declared = requireNonNull(leaf.field()).getType();
            MappedColumn column = table.mapping().column(leaf);
            boolean enclosed =
                    part.name().startsWith(leaf.name().substring(0, leaf.name().lastIndexOf('.') + 1));
            if (enclosed
                    && declared.isPrimitive()
                    && !leaf.isStamp()
                    && column.info().nullable()
                    && column.info().filled() != ColumnInfo.Filled.COMPUTED) {
                Expr zero = value(table, leaf, Array.get(Array.newInstance(declared, 1), 0));
                values.putIfAbsent(
                        leaf, new Expr.Template(List.of("COALESCE(", ", ", ")"), List.of(column.qualified(), zero)));
            }
        }
    }

    private static Expr value(ModelTable table, Attribute attribute, @Nullable Object value) {
        requireOwnColumn(table, attribute);
        MappedColumn column = table.mapping().column(attribute);
        return new Expr.Value(column.encodeForWrite(column.fit(value)));
    }

    private static void requireOwnColumn(ModelTable table, Attribute attribute) {
        MappedColumn owner = table.mapping().sharedColumns().get(table.mapping().column(attribute));
        if (owner != null) {
            throw new InvalidQueryException("A bulk update of " + attribute + " would also change " + owner.attribute()
                    + ", which shares a column with it. Save the models instead.");
        }
    }
}
