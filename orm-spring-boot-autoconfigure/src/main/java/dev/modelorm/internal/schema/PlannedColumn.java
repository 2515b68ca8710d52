package dev.modelorm.internal.schema;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.support.Lists;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link TableDesign}. Its SQL is worked out only when asked for, since a column that exists may have a
 * type which the library could not create.
 *
 * @param names its name, then any other that a model would find it by
 * @param source what gives it its type: for a reference, the key at the end of the chain
 * @param holder the model whose attribute it stores, or null in a link or value table
 */
public record PlannedColumn(
        List<String> names,
        List<String> formerNames,
        Attribute attribute,
        Attribute source,
        @Nullable ModelType holder,
        boolean refers,
        Nulls nulls,
        Sizes sizes,
        Supplier<String> type,
        Supplier<String> definition) {

    /** What the models say of NULL in a column. */
    public enum Nulls {
        ALLOWED,
        UNSTATED,
        REFUSED
    }

    /**
     * The sizes that a field states.
     *
     * @param length 0 if it states none
     * @param exact whether the length is the column's, as opposed to a limit for values that a longer column meets too
     * @param precision 0 if it states none
     * @param scale negative if it states none
     * @param defined whether the type is the application's own SQL
     */
    public record Sizes(int length, boolean exact, int precision, int scale, boolean defined) {

        static final Sizes UNSTATED = new Sizes(0, /* exact= */ false, 0, -1, /* defined= */ false);
    }

    public String name() {
        return names.get(0);
    }

    PlannedColumn definedAs(Supplier<String> other) {
        return new PlannedColumn(names, formerNames, attribute, source, holder, refers, nulls, sizes, type, other);
    }

    /** This column, where another field has it too. */
    PlannedColumn sharedWith(PlannedColumn other) {
        PlannedColumn typed = refers && !other.refers ? other : this;
        return new PlannedColumn(
                names,
                Lists.concat(formerNames, other.formerNames),
                attribute,
                typed.source,
                holder,
                typed.refers,
                Collections.max(List.of(nulls, other.nulls)),
                typed.sizes,
                typed.type,
                definition);
    }
}
