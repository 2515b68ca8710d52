package dev.modelorm.benchmark.hibernate;

import dev.modelorm.benchmark.data.RepositoryContender;
import dev.modelorm.benchmark.data.Sandbox;
import java.util.List;
import org.springframework.data.jpa.repository.support.JpaRepositoryFactory;
import org.springframework.orm.jpa.SharedEntityManagerCreator;

/** A Spring Data JPA repository over Hibernate. Outside a transaction, each call has an entity manager of its own. */
public final class SpringDataJpaContender extends HibernateContender implements RepositoryContender {

    private final Tracks tracks;

    public SpringDataJpaContender(Sandbox database) {
        super(database);
        tracks = new JpaRepositoryFactory(SharedEntityManagerCreator.createSharedEntityManager(sessions))
                .getRepository(Tracks.class);
    }

    @Override
    public List<Track> derived(int first, int last) {
        return tracks.findByTrackIdBetweenOrderByTrackId(first, last);
    }
}
