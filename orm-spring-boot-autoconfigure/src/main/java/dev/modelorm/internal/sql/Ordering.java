package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Dialect;
import java.util.Optional;
import org.springframework.data.domain.Sort;

/** One term of an ORDER BY. */
public record Ordering(Expr term, boolean descending, Sort.NullHandling nulls) {

    public static Ordering ascending(Expr term) {
        return new Ordering(term, false, Sort.NullHandling.NATIVE);
    }

    public Ordering reversed() {
        return new Ordering(
                term,
                !descending,
                switch (nulls) {
                    case NATIVE -> Sort.NullHandling.NATIVE;
                    case NULLS_FIRST -> Sort.NullHandling.NULLS_LAST;
                    case NULLS_LAST -> Sort.NullHandling.NULLS_FIRST;
                });
    }

    public boolean putsNullsFirst(Dialect dialect) {
        return nulls == Sort.NullHandling.NATIVE
                ? descending == dialect.sortsNullsHigh()
                : nulls == Sort.NullHandling.NULLS_FIRST;
    }

    /** What to order by first, on an engine that has no words for the place of nulls. */
    public Optional<Expr> nullTest(Dialect dialect) {
        return nulls == Sort.NullHandling.NATIVE || dialect.ordersNulls()
                ? Optional.empty()
                : Optional.of(
                        Expr.around("(", term, nulls == Sort.NullHandling.NULLS_FIRST ? ") IS NOT NULL" : ") IS NULL"));
    }
}
