package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Row;
import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** A table that a query reaches twice gives two columns of one name. */
class TiesOfNamesakesTest extends Shelves {

    @Test
    void aKeysetVisitsEachDistinctPair() {
        Query<Row> pairs = database.table("box")
                .join(Join.to("box").as("other").on("shelf_id", "shelf_id"))
                .select("weight", "other.weight")
                .distinct();

        assertThat(visited(pairs)).isEqualTo(4);
        assertThat(visited(pairs.orderBy("other.weight"))).isEqualTo(4);
        assertThat(visited(pairs.orderBy("box.weight"))).isEqualTo(4);
    }

    @Test
    void pagesOfGroupsGoByEachGroupedColumn() {
        Query<Box> pairs = boxes.join(Join.to(Box.class).as("other").on("shelf", "shelf"))
                .select("weight", "other.weight")
                .groupBy("weight", "other.weight");

        assertThat(pairs.limit(4).maps())
                .extracting(row -> List.copyOf(row.values()).toString())
                .containsExactly("[1, 1]", "[1, 2]", "[2, 1]", "[2, 2]");
    }

    private static int visited(Query<Row> rows) {
        Window<Row> window = rows.limit(1).scroll(ScrollPosition.keyset());
        int visited = window.size();
        while (window.hasNext() && visited < 10) {
            window = rows.limit(1).scroll(window.positionAt(0));
            visited += window.size();
        }
        return visited;
    }
}
