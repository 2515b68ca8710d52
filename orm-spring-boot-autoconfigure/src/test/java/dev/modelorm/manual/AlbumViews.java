package dev.modelorm.manual;

import dev.modelorm.repository.ModelRepository;
import java.util.List;
import java.util.Optional;

interface AlbumViews extends ModelRepository<Album, Long> {
    record Entry(String title, String artistName) {}

    interface Year {
        Integer getReleaseYear();
    }

    List<Entry> findByReleaseYearLessThanOrderByTitle(int year);

    List<Year> findDistinctByOrderByReleaseYear();

    <T> Optional<T> findByTitle(String title, Class<T> type);
}
