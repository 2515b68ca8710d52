package dev.modelorm.internal.sql;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.Pairing;
import java.util.List;

/** Conditions on a column that agree with how its codec loads it. All values are of the codec's type. */
public final class ColumnTests {

    private ColumnTests() {}

    public static Expr compare(Codec codec, Expr column, Operator operator, Object value) {
        return codec.isPlain()
                ? new Expr.Binary(column, operator.sql(), new Expr.Value(codec.encode(value)))
                : Expr.fill(codec.compare(operator, value), column);
    }

    public static Expr among(Codec codec, Expr column, List<Object> values) {
        Pairing.Listed listed = values.size() < 2 ? null : codec.among(values);
        return listed == null
                ? Expr.any(values.stream()
                        .distinct()
                        .map(value -> compare(codec, column, Operator.EQUAL, value))
                        .toList())
                : Expr.in(Expr.wrap(unused -> listed.operand(), column), listed.values());
    }

    public static Expr isNull(Codec codec, Expr column) {
        return Expr.wrap(unused -> codec.pairing().isNull(), column);
    }

    /** The join condition of two columns. The sought one stays bare where it can, so that its index is used. */
    public static Expr joining(Codec codec, Expr sought, Expr known) {
        Expr folded = codec.pairing().mixesCase() ? Expr.around("LOWER(", sought, ")") : sought;
        return codec.pairing().joinsEitherCase()
                ? new Expr.Template(
                        List.of("", " IN (LOWER(", "), UPPER(", "))"),
                        List.of(folded, asText(codec, known), asText(codec, known)))
                : new Expr.Binary(sought, "=", known);
    }

    private static Expr asText(Codec codec, Expr column) {
        return Expr.wrap(codec.dialect()::asText, column);
    }
}
