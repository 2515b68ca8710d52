package dev.modelorm.internal.jdbc;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.TableInfo;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.UnfitValue;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An attribute joined to its column in the database.
 *
 * @param quoted the quoted name
 * @param qualified the quoted name after its table's
 */
public record MappedColumn(Attribute attribute, Codec codec, String quoted, Expr qualified) {

    public static Optional<MappedColumn> find(
            Attribute attribute, SqlName name, TableInfo table, JdbcDatabase database) {
        Dialect dialect = database.dialect();
        return name.candidates().stream()
                .flatMap(candidate -> table.column(database.conventions().column(candidate)).stream())
                .findFirst()
                .map(column -> {
                    String quoted = dialect.quote(column.name());
                    return new MappedColumn(
                            attribute,
                            new Codec(attribute.type(), column, dialect),
                            quoted,
                            new Expr.Text(dialect.quote(table.name().name()) + "." + quoted));
                });
    }

    /** The column after a table's alias or name. */
    public Expr after(String qualifier) {
        String own = ((Expr.Text) qualified).sql();
        return own.length() == qualifier.length() + 1 + quoted.length() && own.startsWith(qualifier)
                ? qualified
                : new Expr.Text(qualifier + "." + quoted);
    }

    public ColumnInfo info() {
        return codec.column();
    }

    /** The driver value to compare the column with. */
    public @Nullable Object encode(@Nullable Object value) {
        try {
            return value == null ? null : codec.encode(value);
        } catch (UnfitValue e) {
            throw attribute.refused(e);
        }
    }

    public @Nullable Object encodeForWrite(@Nullable Object value) {
        try {
            return codec.encodeForWrite(value);
        } catch (UnfitValue e) {
            throw attribute.refused(e);
        }
    }

    /** The value that the column will give back for this one. */
    public @Nullable Object fit(@Nullable Object value) {
        try {
            return value == null ? null : codec.fit(value);
        } catch (UnfitValue e) {
            throw attribute.refused(e);
        }
    }

    public Expr isEqualTo(@Nullable Object value) {
        return Expr.equal(qualified, encode(value));
    }
}
