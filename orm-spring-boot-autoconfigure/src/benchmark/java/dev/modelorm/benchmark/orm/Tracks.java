package dev.modelorm.benchmark.orm;

import dev.modelorm.repository.ModelRepository;
import java.util.List;

/** Model ORM's repository of tracks. */
public interface Tracks extends ModelRepository<Track, Integer> {

    List<Track> findByTrackIdBetweenOrderByTrackId(int first, int last);
}
