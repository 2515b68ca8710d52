package dev.modelorm.internal.migration;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.schema.PlannedColumn;
import dev.modelorm.internal.schema.TableDesign;
import dev.modelorm.internal.support.Lists;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Fills the primitives of embedded values. Their columns take NULL, which stands for no value at all, but a row that has
 * the value cannot be loaded without them.
 */
record PrimitiveParts(Plan plan, MatchedTable table, TableDesign design) {

    /** Comes after the steps that add the table's columns. */
    void fill() {
        design.columns().stream()
                .filter(column -> column.attribute().is(Role.OPTIONAL_PART)
                        && requireNonNull(column.attribute().field()).getType().isPrimitive())
                .forEach(this::fill);
    }

    private void fill(PlannedColumn column) {
        String path = column.attribute().name();
        String value = path.substring(0, path.lastIndexOf('.') + 1);
        List<PlannedColumn> others = design.columns().stream()
                .filter(other -> !other.equals(column)
                        && other.attribute().name().startsWith(value)
                        && table.source(other.names()).isPresent())
                .toList();
        boolean isNew = table.source(column.names()).isEmpty();
        if (others.isEmpty()
                || (isNew
                        ? TableAdditions.fillsItself(column.definition().get())
                        : !plan.schema.hasRow(table.stored, lacking(column, others, this::storedName)))) {
            return;
        }
        Optional<String> initial = InitialValue.of(column, plan.syntax);
        String title = "Fill " + table.label(column.name()) + " in the rows that have the rest of its value";
        List<String> update = List.of("UPDATE " + table.quoted() + " SET " + table.quote(column) + " = "
                + initial.orElse("...") + keptStamps() + " WHERE " + lacking(column, others, table::quote));
        if (isNew && initial.isPresent()) {
            List<String> used =
                    Lists.plus(others, column).stream().map(PlannedColumn::name).toList();
            plan.add(
                    Step.Phase.COLUMNS,
                    plan.isSettled(table, Lists.concat(used, stamps())) ? Step.Effect.ADDS : Step.Effect.CHANGES,
                    title,
                    plan.hazards.ofFillingPart(),
                    update);
        } else {
            plan.withhold(
                    title,
                    "They cannot be loaded while it is NULL, since its field is a primitive. Choose their value.",
                    update);
        }
    }

    private static String lacking(
            PlannedColumn column, List<PlannedColumn> others, Function<PlannedColumn, String> quote) {
        return quote.apply(column) + " IS NULL AND "
                + others.stream()
                        .map(other -> quote.apply(other) + " IS NOT NULL")
                        .collect(Collectors.joining(" OR ", "(", ")"));
    }

    private String storedName(PlannedColumn column) {
        return plan.dialect.quote(table.source(column.names()).orElseThrow().name());
    }

    /** ON UPDATE leaves a column alone that the statement sets. */
    private String keptStamps() {
        return stamps().stream()
                .map(plan.dialect::quote)
                .map(name -> ", " + name + " = " + name)
                .collect(Collectors.joining());
    }

    private List<String> stamps() {
        return table.before.columnNames().stream()
                .filter(name -> table.stored.facts(name).stamped())
                .map(table::newName)
                .toList();
    }
}
