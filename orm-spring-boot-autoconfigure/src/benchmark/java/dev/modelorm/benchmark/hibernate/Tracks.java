package dev.modelorm.benchmark.hibernate;

import jakarta.persistence.QueryHint;
import java.util.List;
import org.hibernate.jpa.HibernateHints;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.QueryHints;

/** Spring Data JPA's repository of tracks. The hint spares the snapshots. */
public interface Tracks extends JpaRepository<Track, Integer> {

    @QueryHints(@QueryHint(name = HibernateHints.HINT_READ_ONLY, value = "true"))
    List<Track> findByTrackIdBetweenOrderByTrackId(int first, int last);

    @QueryHints(@QueryHint(name = HibernateHints.HINT_READ_ONLY, value = "true"))
    Page<Track> findByTrackIdBetweenOrderByTrackId(int first, int last, Pageable page);
}
