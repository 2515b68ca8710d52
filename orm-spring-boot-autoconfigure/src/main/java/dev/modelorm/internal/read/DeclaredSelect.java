package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.read.RawReader.ResultColumn;
import dev.modelorm.internal.sql.DeclaredSql;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Sql;
import dev.modelorm.internal.sql.SqlMark;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.data.domain.Sort;

/** A whole statement on one database, and the statements that sort, cut and count its rows. Thread-safe. */
public final class DeclaredSelect {

    private static final Set<ColumnKind> UNSORTABLE = Set.of(ColumnKind.JSON, ColumnKind.ARRAY, ColumnKind.OTHER);

    final RawReader raw;
    final ModelTable table;
    final DeclaredSql sql;
    private final Supplier<String> suffix;
    private volatile @Nullable List<ResultColumn> knownColumns;

    /** The suffix is appended to each statement, and tells the dialect when it must run in UTC. */
    public DeclaredSelect(RawReader raw, ModelTable table, DeclaredSql sql, Supplier<String> suffix) {
        this.raw = raw;
        this.table = table;
        this.sql = sql;
        this.suffix = suffix;
    }

    /** The consumer finishes the models before they are handed out. */
    public RowSource<Model> models(Function<SqlMark, Expr> arguments, BiConsumer<List<Model>, Tracking> finish) {
        return new SqlRows<>(this, arguments, SqlRows.Content.MODELS, delivery -> {
            boolean streamed = delivery == SqlRows.Delivery.STREAM;
            RawReader.Form<Model> form = raw.models(table, sql.text(), streamed ? raw.now(table) : null);
            return new RawReader.Form<>(
                    form.readers(),
                    labels -> form.mappers().apply(labels).andThen(models -> {
                        finish.accept(models, streamed ? Tracking.UNTRACKED : Tracking.TRACKED);
                        return models;
                    }));
        });
    }

    /** Values, projections, maps or rows. */
    public RowSource<?> values(Function<SqlMark, Expr> arguments, ResolvableType wanted, Projector projector) {
        if (wanted.toClass() == Row.class) {
            return new SqlRows<>(
                    this, arguments, SqlRows.Content.VALUES, delivery -> raw.rows(table.database(), sql.text()));
        }
        return new SqlRows<>(
                this,
                arguments,
                SqlRows.Content.VALUES,
                delivery -> raw.<@Nullable Object>values(table.database(), sql.text(), labels -> {
                    Function<@Nullable Object[], @Nullable Object> mapper =
                            new ColumnMapper(projector, labels, table.type()).to(wanted);
                    return rows -> rows.stream().map(mapper).collect(Collectors.toCollection(ArrayList::new));
                }));
    }

    /** Refuses a result whose columns cannot give the type, which is null for models. It reads no row. */
    public void requireColumns(List<String> labels, @Nullable ResolvableType wanted, Projector projector) {
        if (wanted == null) {
            requireNonNull(raw.models(table, sql.text(), null).mappers().apply(labels));
        } else if (wanted.toClass() != Row.class) {
            requireNonNull(new ColumnMapper(projector, labels, table.type()).to(wanted));
        }
    }

    public List<String> labels(Function<SqlMark, Expr> arguments) {
        return columns(arguments).stream().map(ResultColumn::label).toList();
    }

    Sql counting(Function<SqlMark, Expr> arguments) {
        return render(sql.enclosed("COUNT(*)", arguments));
    }

    Sql whole(Function<SqlMark, Expr> arguments) {
        return render(sql.whole(arguments));
    }

    /** Adds the sort to the statement's own order, and then the key or else all columns, so that ties fall one way. */
    Sql sorted(Function<SqlMark, Expr> arguments, Sort sort, SqlRows.Content content, long limit, long offset) {
        List<ResultColumn> columns = columns(arguments);
        Dialect dialect = table.database().dialect();
        List<Ordering> order = new ArrayList<>();
        for (Sort.Order by : sort) {
            ResultColumn column = columnFor(by.getProperty(), columns);
            Expr name = new Expr.Text(dialect.quote(column.stored()));
            boolean byName = by.getNullHandling() != Sort.NullHandling.NATIVE && !dialect.ordersNulls();
            Expr term = by.isIgnoreCase() && column.kind().isText()
                    ? Expr.around("LOWER(", name, ")")
                    : byName ? name : byPosition(column, columns);
            order.add(new Ordering(term, by.isDescending(), by.getNullHandling()));
        }
        boolean byKey = content == SqlRows.Content.MODELS && !table.type().key().isEmpty();
        columns.stream()
                .filter(column -> byKey
                        ? table.type()
                                .find(column.label())
                                .filter(table.type().identifying()::contains)
                                .isPresent()
                        : dialect.keepsAnyValue() || !UNSORTABLE.contains(column.kind()))
                .forEach(column -> order.add(Ordering.ascending(byPosition(column, columns))));
        // An engine may drop the order of an enclosed statement.
        Expr rows = sql.hasOrder() ? sql.whole(arguments) : sql.enclosed("*", arguments);
        Sql rendered = Renderer.render(rows, sql.hasOrder() ? ", " : " ORDER BY ", order, limit, offset, dialect);
        return new Sql(rendered.text() + suffix.get(), rendered.values());
    }

    private static Expr byPosition(ResultColumn column, List<ResultColumn> columns) {
        return new Expr.Text(String.valueOf(columns.indexOf(column) + 1));
    }

    private ResultColumn columnFor(String property, List<ResultColumn> columns) {
        Optional<Attribute> attribute = table.type().find(property);
        return columns.stream()
                .filter(column -> column.label().equalsIgnoreCase(property))
                .findFirst()
                .or(() -> columns.stream()
                        .filter(column -> ColumnMapper.bare(column.label()).equals(ColumnMapper.bare(property)))
                        .findFirst())
                .or(() -> columns.stream()
                        .filter(column -> attribute.isPresent()
                                && attribute.equals(table.type().find(column.label())))
                        .findFirst())
                .orElseThrow(() -> new UnknownPropertyException("Cannot sort by " + Names.quoted(property)
                        + ", which the SQL does not select. "
                        + Names.suggestion(
                                property,
                                columns.stream().map(ResultColumn::label).toList())));
    }

    private List<ResultColumn> columns(Function<SqlMark, Expr> arguments) {
        List<ResultColumn> columns = knownColumns;
        if (columns == null) {
            columns = raw.columnsOf(table, render(Expr.around("", sql.enclosed("*", arguments), " WHERE 1 = 0")));
            knownColumns = sql.hasStar() ? null : columns;
        }
        return columns;
    }

    private Sql render(Expr statement) {
        return Renderer.render(
                Expr.around("", statement, suffix.get()), table.database().dialect());
    }
}
