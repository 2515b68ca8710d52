package dev.modelorm.repositories;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.repository.ModelRepository;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;

class RepositoryTest extends EngineTest {

    @AutoConfigurationPackage
    record Library(Books books, ModelRepository<Book, Long> plain) {}

    private Books books;
    private ModelRepository<Book, Long> plain;

    @BeforeEach
    void stock() {
        tables("book(id {id}, title varchar(20), pages int, deleted boolean)");
        restart(List.of(Library.class));
        books = context.getBean(Library.class).books();
        plain = context.getBean(Library.class).plain();
        plain.saveAll(List.of(new Book("Dune", 600), new Book("Emma", 400), new Book("Draft", null)));
    }

    @Test
    void everyModelHasOne() {
        assertThat(plain.findAll(Sort.by("title"))).extracting(Book::getTitle).containsExactly("Draft", "Dune", "Emma");
        Book dune = plain.query().first().orElseThrow();
        assertThat(plain.existsById(dune.getId())).isTrue();
        plain.deleteById(dune.getId());
        assertThat(plain.count()).isEqualTo(2);
        assertThat(stored("select id from book")).hasSize(3);
    }

    @Test
    void derivesQueriesFromNames() {
        models.inScope(() -> assertThat(books.findByTitle("Dune").orElseThrow())
                .isSameAs(books.thick().get(0))
                .isSameAs(books.findFirstByPagesNotNullOrderByPagesDesc()));
        assertThat(books.findByTitleContainingIgnoreCaseOrPagesIsNullOrderByTitleDesc("EM"))
                .extracting(Book::getTitle)
                .containsExactly("Emma", "Draft");
        assertThat(books.findByPagesGreaterThan(1, PageRequest.of(0, 1)).getTotalPages())
                .isEqualTo(2);
        assertThat(books.findByPagesIn(List.of(400, 600), PageRequest.of(0, 1)).hasNext())
                .isTrue();
        assertThat(books.countByPagesBetween(400, 599)).isOne();
        assertThat(books.deleteByPagesLessThan(500)).isOne();
        assertThat(books.existsByTitle("Emma")).isFalse();
    }
}
