package dev.modelorm.internal.sql;

import dev.modelorm.internal.dialect.Dialect;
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
}
