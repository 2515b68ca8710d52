package dev.modelorm.internal.generator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {

    @ParameterizedTest
    @CsvSource({
        "order_items, OrderItem",
        "addresses, Address",
        "status, Status",
        "statuses, Status",
        "movies, Movie",
        "warehouses, Warehouse",
        "boxes, Box",
        "news, News",
        "CATEGORIES, Category",
        "InvoiceLines, InvoiceLine",
        "analyses, Analysis",
        "shelves, Shelf",
        "cafés, Cafe",
        "2020_sales, Table2020Sale",
        "???, TableRow",
        "objects, ObjectRow",
        "models, ModelRow"
    })
    void aTableGetsASingularClassNameThatIsFree(String table, String className) {
        assertThat(JavaNames.className(table)).isEqualTo(className);
    }
}
