package dev.modelorm.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column as the database declares it.
 *
 * @param size the length or precision, or {@link #UNLIMITED}
 * @param scale the digits after the point, of a decimal or of a time's seconds, or {@link #UNLIMITED}
 */
public record ColumnInfo(
        String name,
        ColumnKind kind,
        String typeName,
        int size,
        int scale,
        boolean nullable,
        Filled filled,
        ColumnDetails details) {

    public static final int UNLIMITED = -1;

    /** How the database fills a column by itself. */
    public enum Filled {
        NEVER,
        BY_DEFAULT,
        BY_COUNTER,
        COMPUTED
    }

    /** Stands in where a value belongs to no column, as in an expression. */
    public static ColumnInfo of(ColumnKind kind) {
        return new ColumnInfo("", kind, "", UNLIMITED, UNLIMITED, true, Filled.NEVER, ColumnDetails.NONE);
    }

    /** Reads size and scale from a declaration such as {@code decimal(10,2)} or {@code datetime(3)}. */
    static ColumnInfo declared(
            String name, ColumnKind kind, String type, int defaultFraction, boolean nullable, Filled filled) {
        Matcher numbers = Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(-?\\d{1,9})\\s*)?\\)")
                .matcher(type);
        boolean sized = numbers.find();
        int size = sized ? Integer.parseInt(numbers.group(1)) : UNLIMITED;
        int scale = switch (kind) {
            case SINGLE, DOUBLE -> sized && numbers.group(2) != null ? Integer.parseInt(numbers.group(2)) : UNLIMITED;
            case DECIMAL -> sized ? Integer.parseInt(requireNonNullElse(numbers.group(2), "0")) : UNLIMITED;
            case TIME, TIMESTAMP, TIMESTAMP_WITH_ZONE -> sized ? size : defaultFraction;
            default -> UNLIMITED;
        };
        return new ColumnInfo(name, kind, type, size, scale, nullable, filled, ColumnDetails.NONE);
    }

    ColumnInfo with(ColumnDetails known) {
        return new ColumnInfo(name, kind, typeName, size, scale, nullable, filled, known);
    }

    /** A copy of this column with another kind and scale. */
    public ColumnInfo as(ColumnKind other, int otherScale) {
        return new ColumnInfo(name, other, typeName, size, otherScale, nullable, filled, details);
    }

    public Trait trait() {
        return details.trait();
    }

    /** Whether this is a table's column, and no stand-in. */
    public boolean isDeclared() {
        return !name.isEmpty();
    }

    /** Names the column and its type in a message. */
    public String describe() {
        return "the column '" + name + "'" + (typeName.isEmpty() ? "" : " of type " + typeName);
    }

    /** The type of an array's elements. */
    public ColumnInfo element() {
        ColumnInfo known = details.element();
        return known != null ? known : of(ColumnKind.of(typeName.replaceFirst("(?i)^_| array.*$", "")));
    }
}
