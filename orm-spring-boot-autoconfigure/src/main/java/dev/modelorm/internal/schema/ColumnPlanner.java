package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.AlterSyntax;
import dev.modelorm.internal.dialect.DdlSyntax;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Conventions;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.SqlName;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Column;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.core.Nullness;

/** Makes the {@link PlannedColumn} for a field, for a side of a link, and for a part of a value. */
record ColumnPlanner(Conventions conventions, DdlSyntax syntax, FormerNames former) {

    /** Of several models on one table only the leading one may require a column, since the others' rows lack it. */
    PlannedColumn ofField(ModelType type, Attribute attribute, boolean leads) {
        Attribute source = sourceOf(attribute);
        PlannedColumn.Nulls nulls = nulls(attribute);
        return new PlannedColumn(
                names(attribute.column()),
                former.ofColumn(type, attribute),
                attribute,
                source,
                type,
                attribute.relation() != null,
                !leads && nulls == PlannedColumn.Nulls.REFUSED ? PlannedColumn.Nulls.UNSTATED : nulls,
                sizes(source, source.mark(Size.class)),
                () -> ColumnDesign.type(attribute, syntax),
                Memo.of(() -> ColumnDesign.of(attribute, syntax, leads)));
    }

    /** A column of a link or value table that holds a part of a model's key, or its tenant. */
    PlannedColumn ofOwner(ModelType owner, Attribute key, SqlName name) {
        Attribute source = sourceOf(key);
        return new PlannedColumn(
                names(name),
                name.equals(key.column()) && key.is(Role.TENANT)
                        ? former.ofColumn(owner, key)
                        : former.ofOwnerColumn(owner, name),
                key,
                source,
                null,
                true,
                PlannedColumn.Nulls.UNSTATED,
                sizes(source, source.mark(Size.class)),
                () -> ColumnDesign.type(key, syntax),
                () -> ColumnDesign.type(key, syntax) + " NOT NULL");
    }

    PlannedColumn ofValue(ModelType owner, ValueCollection collection, Attribute part) {
        boolean isKey = part.equals(collection.key());
        boolean embedded = !isKey && collection.element().embedding() != null;
        Supplier<String> definition = Memo.of(() -> ColumnDesign.ofValue(collection, part, syntax));
        return new PlannedColumn(
                names(part.column()),
                former.ofValue(owner, collection, part),
                part,
                part,
                null,
                false,
                embedded ? nulls(part) : PlannedColumn.Nulls.UNSTATED,
                isKey ? PlannedColumn.Sizes.UNSTATED : sizes(part, embedded ? part.mark(Size.class) : Optional.empty()),
                () -> ColumnDesign.typeIn(definition.get()),
                definition);
    }

    private List<String> names(SqlName name) {
        return name.candidates().stream().map(conventions::column).toList();
    }

    private static Attribute sourceOf(Attribute attribute) {
        Relation relation = attribute.relation();
        return relation == null
                ? attribute
                : sourceOf(relation.theirs().get(relation.own().indexOf(attribute)));
    }

    private static PlannedColumn.Sizes sizes(Attribute attribute, Optional<Size> size) {
        Optional<Column> column = attribute.mark(Column.class);
        int exact = column.map(Column::length).orElse(0);
        return new PlannedColumn.Sizes(
                ColumnDesign.statedLength(attribute, column, size).orElse(0),
                exact > 0,
                column.map(Column::precision).orElse(0),
                column.map(Column::scale).orElse(-1),
                !ColumnDesign.definition(attribute).isEmpty());
    }

    /**
     * What the field says about NULL. A missing constraint on a field that the library or the database fills does not
     * mean that NULL is wanted.
     */
    private static PlannedColumn.Nulls nulls(Attribute attribute) {
        String definition = ColumnDesign.definition(attribute);
        if (!definition.isEmpty()) {
            String words = definition.replaceAll("'[^']*'", "");
            if (!AlterSyntax.withoutNotNull(words).equals(words)) {
                return PlannedColumn.Nulls.REFUSED;
            }
            return ColumnDesign.isRequired(attribute) || words.matches("(?is).*(serial|identity|auto_increment)\\b.*")
                    ? PlannedColumn.Nulls.UNSTATED
                    : PlannedColumn.Nulls.ALLOWED;
        }
        if (attribute.is(Role.DATABASE_DEFAULT) || attribute.is(Role.DATABASE_STAMP)) {
            return PlannedColumn.Nulls.UNSTATED;
        }
        if (ColumnDesign.isRequired(attribute)) {
            return PlannedColumn.Nulls.REFUSED;
        }
        Field field = requireNonNull(attribute.field());
        boolean deletionStamp = attribute
                .mark(SoftDelete.class)
                .filter(mark -> mark.value() == SoftDelete.Mode.STAMP)
                .isPresent();
        boolean neverNull = attribute.relation() == null
                && !attribute.is(Role.OPTIONAL_PART)
                && Nullness.forField(field) == Nullness.NON_NULL;
        return (attribute.isManaged() && !deletionStamp) || neverNull
                ? PlannedColumn.Nulls.UNSTATED
                : PlannedColumn.Nulls.ALLOWED;
    }
}
