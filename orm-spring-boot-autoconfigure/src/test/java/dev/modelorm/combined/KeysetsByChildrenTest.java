package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

class KeysetsByChildrenTest extends Shelves {

    @Test
    void parentsWithoutChildrenAreVisited() {
        assertVisitsEachOnce(Sort.Order.asc("max(boxes.weight)"));
        assertVisitsEachOnce(Sort.Order.desc("min(boxes.weight)"));
    }

    @Test
    void aMeanWithEndlessDigitsIsPassed() {
        assertVisitsEachOnce(Sort.Order.asc("avg(boxes.weight)"));
        assertVisitsEachOnce(Sort.Order.desc("avg(boxes.price)"));
    }

    private void assertVisitsEachOnce(Sort.Order order) {
        Query<Shelf> sorted = shelves.orderBy(Sort.by(order));
        Window<Shelf> window = sorted.limit(1).scroll(ScrollPosition.keyset());
        List<Shelf> seen = new ArrayList<>(window.getContent());
        while (window.hasNext() && seen.size() < 9) {
            window = sorted.limit(1).scroll(window.positionAt(0));
            seen.addAll(window.getContent());
        }
        assertThat(seen)
                .<Object>map(shelf -> shelf.id)
                .isEqualTo(sorted.limit(9).pluck("id"));
    }
}
