package dev.modelorm.web;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.springframework.data.domain.Sort;

/** What one endpoint lets a client ask for. The maps lead from a name in the URL to a property. Changed only as a new copy. */
final class Offer {
    final Map<String, String> fields;
    final int pageSize;
    final int maxPageSize;
    Map<String, String> sortable = Map.of();
    Map<String, String> filterable = Map.of();
    Map<String, String> embeddable = Map.of();
    List<String> searchable = List.of();
    List<String> ignored = List.of();
    Sort defaultSort = Sort.unsorted();

    Offer(Map<String, String> fields, int pageSize, int maxPageSize) {
        this.fields = fields;
        this.pageSize = pageSize;
        this.maxPageSize = maxPageSize;
    }

    Offer with(Consumer<Offer> change) {
        Offer copy = new Offer(fields, pageSize, maxPageSize);
        copy.sortable = sortable;
        copy.filterable = filterable;
        copy.embeddable = embeddable;
        copy.searchable = searchable;
        copy.ignored = ignored;
        copy.defaultSort = defaultSort;
        change.accept(copy);
        return copy;
    }
}
