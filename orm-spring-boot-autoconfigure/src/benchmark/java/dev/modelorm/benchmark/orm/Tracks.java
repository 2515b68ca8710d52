package dev.modelorm.benchmark.orm;

import dev.modelorm.repository.ModelRepository;
import java.util.List;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;

/** Model ORM's repository of tracks. */
public interface Tracks extends ModelRepository<Track, Integer> {

    List<Track> findByTrackIdBetweenOrderByTrackId(int first, int last);

    Page<Track> findByTrackIdBetweenOrderByTrackId(int first, int last, Pageable page);
}
