package dev.modelorm.internal.read;

import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.type.Codec;
import dev.modelorm.internal.type.Pairing;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/** The condition for the rows after a position, in exactly the order in which they sort. */
final class Keyset {

    private static final int MOST_PIECES = 8;

    private Keyset() {}

    static Expr after(List<QueryOrder.Sorted> order, Map<String, Object> keys, QueryCompiler compiler) {
        Expr after = Expr.FALSE;
        for (int i = order.size() - 1; i >= 0; i--) {
            QueryOrder.Sorted sorted = order.get(i);
            Object key = keys.get(sorted.name());
            Expr column = sorted.term().expr();
            List<Expr> ways = new ArrayList<>();
            if (key != null) {
                ways.add(beyond(sorted, sorted.term().position(key), after, !compiler.spec.distinct));
            } else if (!after.equals(Expr.FALSE)) {
                ways.add(Expr.and(Expr.isNull(column), after));
            }
            boolean mayBeNull = sorted.term().codec().column().nullable()
                    || sorted.term().nature() == Term.Nature.OF_CHILDREN
                    || !compiler.sources.joins.isEmpty();
            if (mayBeNull
                    && (key == null)
                            == sorted.ordering().putsNullsFirst(sorted.term().dialect())) {
                ways.add(key == null ? Expr.isNotNull(column) : Expr.isNull(column));
            }
            after = Expr.any(ways);
        }
        return after;
    }

    /** The ORDER BY terms for one term of the order: itself, or its pieces if it is too long to be sorted whole. */
    static List<Ordering> orderings(QueryOrder.Sorted sorted) {
        Ordering whole = sorted.ordering();
        List<UnaryOperator<String>> pieces = pieces(sorted);
        if (pieces.size() == 1) {
            return List.of(whole);
        }
        // MySQL sorts a piece of NULL like one of empty text.
        Ordering nulls = new Ordering(
                Expr.isNull(sorted.term().expr()),
                whole.putsNullsFirst(sorted.term().dialect()),
                Sort.NullHandling.NATIVE);
        return Lists.concat(
                List.of(nulls),
                pieces.stream()
                        .map(piece -> new Ordering(
                                Expr.wrap(piece, whole.term()), whole.descending(), Sort.NullHandling.NATIVE))
                        .toList());
    }

    /** The rows that are past this value, or at it and meet the further condition. */
    private static Expr beyond(QueryOrder.Sorted sorted, Object value, Expr further, boolean inPieces) {
        List<UnaryOperator<String>> pieces = inPieces ? pieces(sorted) : List.of(UnaryOperator.identity());
        Expr after = further;
        for (int i = pieces.size() - 1; i >= 0; i--) {
            UnaryOperator<String> piece = pieces.size() == 1 ? null : pieces.get(i);
            Expr past =
                    compare(sorted, piece, sorted.ordering().descending() ? Operator.LESS : Operator.GREATER, value);
            after = after.equals(Expr.FALSE)
                    ? past
                    : Expr.any(List.of(past, Expr.and(compare(sorted, piece, Operator.EQUAL, value), after)));
        }
        return after;
    }

    private static Expr compare(
            QueryOrder.Sorted sorted, @Nullable UnaryOperator<String> piece, Operator operator, Object value) {
        Pairing pairing = sorted.term().codec().pairing();
        if (piece == null && !sorted.folded()) {
            return Expr.fill(pairing.seek(operator, value), sorted.term().expr());
        }
        UnaryOperator<String> part = piece == null ? UnaryOperator.identity() : piece;
        Expr bound = new Expr.Value(value);
        return new Expr.Binary(
                Expr.wrap(part, sorted.ordering().term()),
                operator.sql(),
                Expr.wrap(
                        part, sorted.folded() ? Expr.around("LOWER(", bound, ")") : Expr.wrap(pairing::sorted, bound)));
    }

    /**
     * MySQL and MariaDB sort a long value by its start only, yet compare all of it. Cutting it into pieces makes the
     * two agree.
     */
    private static List<UnaryOperator<String>> pieces(QueryOrder.Sorted sorted) {
        Codec codec = sorted.term().codec();
        ColumnInfo column = codec.column();
        int length = codec.dialect().sortedCharacters();
        boolean sortsAsText = codec.type().storage().naturalKind().isText()
                || codec.type().storage().naturalKind() == ColumnKind.BINARY
                || codec.type().storage().naturalKind() == ColumnKind.JSON;
        boolean mayBeLong =
                column.kind().isText() || column.kind() == ColumnKind.BINARY || column.kind() == ColumnKind.JSON;
        if (length == Integer.MAX_VALUE
                || !sortsAsText
                || !mayBeLong
                || (column.size() > 0 && column.size() <= length)) {
            return List.of(UnaryOperator.identity());
        }
        int count = column.size() > 0 ? Math.min(MOST_PIECES, (column.size() + length - 1) / length) : MOST_PIECES;
        return IntStream.range(0, count)
                .<UnaryOperator<String>>mapToObj(
                        i -> operand -> "SUBSTRING(" + operand + ", " + (i * length + 1) + ", " + length + ")")
                .toList();
    }
}
