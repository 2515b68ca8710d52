package dev.modelorm.internal.migration;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.schema.TableDesign;
import dev.modelorm.internal.support.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Plans the renames of one table's columns. */
record ColumnRenames(Plan plan, MatchedTable table, TableDesign design) {

    void rename() {
        Map<String, String> done = new HashMap<>();
        table.renames.forEach((from, to) -> {
            done.put(from, to);
            List<String> clauses = new ArrayList<>(
                    List.of("RENAME COLUMN " + plan.dialect.quote(from) + " TO " + plan.dialect.quote(to)));
            // MySQL renames no column that an index has in an expression, as a unique one has the deletion mark.
            if (plan.dialect.ddl().indexesMarker()) {
                design.indexes().stream()
                        .filter(index -> index.live() != null
                                && storedName(index.live().column()).equals(from))
                        .forEach(index -> clauses.addAll(remake(index, done)));
            }
            plan.add(
                    Step.Phase.RENAME,
                    Step.Effect.CHANGES,
                    "Rename " + table.label(from) + " to " + plan.dialect.plainName(to),
                    plan.hazards.ofRenamingColumn(),
                    List.of("ALTER TABLE " + table.quoted() + " " + String.join(", ", clauses)));
        });
    }

    /** The clauses that replace the stored form of an index, with the names that its columns have by then. */
    private List<String> remake(TableDesign.Key index, Map<String, String> done) {
        List<String> parts =
                Lists.plus(index.columns().stream().map(this::storedName).toList(), "");
        UnaryOperator<String> quote = name -> plan.dialect.quote(done.getOrDefault(storedName(name), storedName(name)));
        return table.stored.indexes().stream()
                .filter(stored -> stored.unique() && stored.columns().equals(parts))
                .flatMap(stored -> Stream.of(
                        "DROP INDEX " + plan.dialect.quote(stored.name()),
                        "ADD " + design.constraint(index, stored.name(), quote)))
                .toList();
    }

    private String storedName(String planned) {
        return table.source(design.column(planned).names())
                .map(ColumnInfo::name)
                .orElse(planned);
    }
}
