package dev.modelorm.manual;

import dev.modelorm.repository.ModelRepository;
import java.util.List;
import java.util.Optional;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;

interface Albums extends ModelRepository<Album, Long> {
    Optional<Album> findByTitle(String title);

    Page<Album> findByArtistNameOrderByTitle(String name, Pageable pageable);

    long countByTracksSecondsGreaterThan(int seconds);

    default List<Album> recent() {
        return query().where("releaseYear").atLeast(1990).list();
    }
}
