package dev.modelorm.repositories;

import dev.modelorm.repository.ModelRepository;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Slice;

interface Books extends ModelRepository<Book, Long> {

    Optional<Book> findByTitle(String title);

    List<Book> findByTitleContainingIgnoreCaseOrPagesIsNullOrderByTitleDesc(String text);

    Page<Book> findByPagesGreaterThan(int pages, Pageable pageable);

    Slice<Book> findByPagesIn(Collection<Integer> pages, Pageable pageable);

    Book findFirstByPagesNotNullOrderByPagesDesc();

    long countByPagesBetween(int low, int high);

    boolean existsByTitle(String title);

    int deleteByPagesLessThan(int pages);

    default List<Book> thick() {
        return query().where(Book::getPages).atLeast(500).list();
    }
}
