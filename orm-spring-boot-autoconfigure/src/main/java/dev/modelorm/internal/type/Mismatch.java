package dev.modelorm.internal.type;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.Trait;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A field type that its column cannot store faithfully. Writes are refused, but stored values that convert can still
 * be read.
 */
final class Mismatch extends Pairing {

    Mismatch(ValueType type, ColumnInfo column, Dialect dialect) {
        super(type, column, dialect);
    }

    @Override
    public Optional<String> objection() {
        return Optional.of(reason());
    }

    @Override
    @Nullable
    Object read(Object stored) {
        // The text of such a column would convert, to something else than it means.
        if (column.kind() == ColumnKind.OTHER && (type instanceof BytesType || column.trait() == Trait.BITS)) {
            throw new UnfitValue(reason());
        }
        return super.read(stored);
    }

    @Override
    Object fit(Object value) {
        return value;
    }

    /** An engine would convert the value in its own way, and find other rows than were meant. */
    @Override
    Object plain(Object value) {
        if (column.kind() == ColumnKind.OTHER && (column.trait() == Trait.NONE || column.trait() == Trait.STRUCTURED)) {
            return super.plain(value);
        }
        throw new UnfitValue(reason());
    }

    private String reason() {
        if (type instanceof ArrayType) {
            return "its column is no array; mark the field @Json to keep a list in it";
        }
        return "such a column does not hold a " + type.javaType().getSimpleName() + "; "
                + (type instanceof EnumType && column.kind().isNumber()
                        ? "use @Ordinal, or a @Convert"
                        : "use " + FieldTypes.forColumn(column) + ", or a @Convert");
    }
}
