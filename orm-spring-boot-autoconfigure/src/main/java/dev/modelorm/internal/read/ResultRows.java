package dev.modelorm.internal.read;

import dev.modelorm.internal.jdbc.Attachment;
import dev.modelorm.internal.jdbc.Persistence;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.RowTypes;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the read-only rows of a result that belongs to no one table. */
final class ResultRows {

    private record Result(ModelType type, Persistence persistence) implements Attachment {}

    private ResultRows() {}

    static List<Row> of(Persistence persistence, List<String> labels, List<@Nullable Object[]> rows) {
        Attachment attachment = new Result(RowTypes.ofResult(labels), persistence);
        return rows.stream()
                .map(values -> Loading.result(attachment, values))
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
