package dev.modelorm.internal.generator;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.SchemaCatalog;
import dev.modelorm.internal.dialect.StoredTable;
import dev.modelorm.internal.dialect.Syntax;
import dev.modelorm.internal.dialect.WholeNumbers;
import dev.modelorm.internal.schema.StoredSchema;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.Pairing;
import dev.modelorm.internal.type.ValueTypes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** Chooses the Java type that holds every value of a column. */
record JavaTypes(StoredSchema schema, Dialect dialect) {

    /** Empty if the library has none. Enums and arrays give the type of their text or their elements. */
    Optional<Class<?>> of(StoredTable table, ColumnInfo column) {
        ColumnInfo value = column.kind() == ColumnKind.ARRAY ? column.element() : column;
        boolean unusual = value.equals(column)
                && SchemaCatalog.beyondUsualRange(dialect, column)
                        .filter(test -> schema.hasRow(table, test))
                        .isPresent();
        return Stream.<Class<?>>of(
                        holdsNumbers(table, column) ? Integer.class : preferred(value, unusual), String.class)
                .filter(type -> {
                    Pairing pairing = new Codec(ValueTypes.of(type), value, dialect).pairing();
                    return pairing.suits() && pairing.objection().isEmpty();
                })
                .findFirst();
    }

    /** MySQL's {@code tinyint(1)} often holds a status, which a boolean would reduce to 1. Some programs write -1 for true. */
    private boolean holdsNumbers(StoredTable table, ColumnInfo column) {
        return dialect.syntax() == Syntax.MYSQL
                && column.kind() == ColumnKind.BOOLEAN
                && column.typeName().startsWith("tinyint")
                && schema.hasRow(table, dialect.quote(column.name()) + " NOT BETWEEN -1 AND 1");
    }

    private Class<?> preferred(ColumnInfo column, boolean unusual) {
        return switch (column.trait()) {
            case YEAR -> Year.class;
            case MONEY, COARSE -> BigDecimal.class;
            case TIME_WITH_ZONE -> OffsetTime.class;
            case SESSION_TIME -> Instant.class;
            case SPAN -> unusual ? Duration.class : LocalTime.class;
            case INTERVAL ->
                column.typeName().matches("(?i)interval (year|month).*")
                        ? Period.class
                        : unusual ? String.class : Duration.class;
            case BITS ->
                column.kind() != ColumnKind.INTEGER
                        ? ofKind(column)
                        : column.size() < Long.SIZE ? Long.class : BigInteger.class;
            default -> ofKind(column);
        };
    }

    private Class<?> ofKind(ColumnInfo column) {
        return switch (column.kind()) {
            case BOOLEAN -> Boolean.class;
            case INTEGER -> ofWhole(column);
            case DECIMAL -> BigDecimal.class;
            case SINGLE -> Float.class;
            case DOUBLE -> Double.class;
            case BINARY -> byte[].class;
            case UUID -> UUID.class;
            case DATE -> LocalDate.class;
            case TIME -> LocalTime.class;
            case TIMESTAMP -> LocalDateTime.class;
            case TIMESTAMP_WITH_ZONE -> Instant.class;
            case TEXT, PADDED_TEXT, JSON, ARRAY, OTHER -> String.class;
        };
    }

    /** On SQLite every integer column holds 64 bits. */
    private Class<?> ofWhole(ColumnInfo column) {
        return switch (dialect.keepsAnyValue() ? Long.SIZE : WholeNumbers.javaBits(column.typeName())) {
            case Short.SIZE -> Short.class;
            case Integer.SIZE -> Integer.class;
            case Long.SIZE -> Long.class;
            default -> BigInteger.class;
        };
    }
}
