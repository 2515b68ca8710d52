package dev.modelorm.benchmark.hibernate;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import java.util.List;
import java.util.function.Function;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.boot.model.naming.PhysicalNamingStrategySnakeCaseImpl;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;

/** Hibernate's native session, without Spring around it. */
public class HibernateContender implements Contender {

    static final String ALBUM =
            "select a from Album a join fetch a.artist left join fetch a.tracks where a.albumId = ?1";

    final SessionFactory sessions;

    public HibernateContender(Sandbox database) {
        Configuration configuration = new Configuration()
                .addAnnotatedClasses(Artist.class, Album.class, Track.class)
                .setPhysicalNamingStrategy(new PhysicalNamingStrategySnakeCaseImpl())
                .setProperty(AvailableSettings.STATEMENT_BATCH_SIZE, 1000)
                .setProperty(AvailableSettings.JAKARTA_VALIDATION_MODE, "none");
        configuration.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, database.pool());
        sessions = configuration.buildSessionFactory();
    }

    @Override
    public Track find(int trackId) {
        return read(session -> session.find(Track.class, trackId));
    }

    @Override
    public List<Track> list(int first, int last) {
        return read(session -> session.createSelectionQuery(
                        "from Track where trackId between ?1 and ?2 order by trackId", Track.class)
                .setParameter(1, first)
                .setParameter(2, last)
                .getResultList());
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        String query = """
                from Album a join fetch a.artist left join fetch a.tracks
                where a.albumId between ?1 and ?2 order by a.albumId""";
        return read(session -> reader.apply(session.createSelectionQuery(query, Album.class)
                .setParameter(1, first)
                .setParameter(2, last)
                .getResultList()));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        return read(session -> reader.apply(session.createSelectionQuery(ALBUM, Album.class)
                .setParameter(1, albumId)
                .getSingleResult()));
    }

    @Override
    public Track insertOne(TrackData data) {
        return sessions.fromTransaction(session -> {
            Track track = new Track(data, session.getReference(Album.class, data.albumId()));
            session.persist(track);
            return track;
        });
    }

    @Override
    public List<Track> insert(List<TrackData> data) {
        return sessions.fromTransaction(session -> {
            List<Track> tracks = data.stream()
                    .map(track -> new Track(track, session.getReference(Album.class, track.albumId())))
                    .toList();
            tracks.forEach(session::persist);
            return tracks;
        });
    }

    @Override
    public void update(int trackId, int milliseconds) {
        sessions.inTransaction(session -> session.find(Track.class, trackId).setMilliseconds(milliseconds));
    }

    @Override
    public void close() {
        sessions.close();
    }

    private <R> R read(Function<Session, R> work) {
        try (Session session = sessions.openSession()) {
            // Spares the snapshots.
            session.setDefaultReadOnly(true);
            return work.apply(session);
        }
    }
}
