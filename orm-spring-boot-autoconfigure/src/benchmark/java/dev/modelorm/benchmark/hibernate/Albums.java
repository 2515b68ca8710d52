package dev.modelorm.benchmark.hibernate;

import jakarta.persistence.QueryHint;
import org.hibernate.jpa.HibernateHints;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;
import org.springframework.data.jpa.repository.QueryHints;

/** Spring Data JPA's repository of albums. */
public interface Albums extends JpaRepository<Album, Integer> {

    @Query(HibernateContender.ALBUM)
    @QueryHints(@QueryHint(name = HibernateHints.HINT_READ_ONLY, value = "true"))
    Album withArtistAndTracks(int albumId);
}
