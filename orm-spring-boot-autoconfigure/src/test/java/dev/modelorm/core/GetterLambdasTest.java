package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.getter.Getters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.data.core.PropertyReference;

class GetterLambdasTest {

    static class Book {
        public String getTitle() {
            return "";
        }

        public int getPages() {
            return 0;
        }
    }

    private static <V> String name(PropertyReference<Book, V> getter) {
        return Getters.propertyName(getter);
    }

    @Test
    void aLambdaThatOnlyReadsNamesItsProperty() {
        assertThat(List.of(name(book -> book.getTitle()), name(book -> book.getPages())))
                .containsExactly("title", "pages");
    }

    @Test
    void oneThatConcatenatesIsRefused() {
        assertThatThrownBy(() -> name(book -> book.getTitle() + "!")).isInstanceOf(InvalidQueryException.class);
    }

    @Test
    void oneThatCalculatesIsRefused() {
        assertThatThrownBy(() -> name(book -> book.getPages() + 1)).isInstanceOf(InvalidQueryException.class);
    }
}
