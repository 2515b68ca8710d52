package dev.modelorm.benchmark.orm;

import dev.modelorm.ModelManager;
import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.RepositoryContender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.query.Query;
import java.util.List;
import java.util.function.Function;
import org.springframework.context.ConfigurableApplicationContext;

/** Model ORM, started by its auto-configuration with the default settings. */
public final class OrmContender implements RepositoryContender {

    private final ConfigurableApplicationContext context;
    private final ModelManager models;
    private final Tracks tracks;

    public OrmContender(Sandbox database) {
        context = OrmApplication.start(database.pool());
        models = context.getBean(ModelManager.class);
        tracks = context.getBean(Tracks.class);
    }

    public ModelManager models() {
        return models;
    }

    @Override
    public Track find(int trackId) {
        return models.inScope(() -> models.get(Track.class, trackId));
    }

    @Override
    public List<Track> list(int first, int last) {
        return models.inScope(() -> models.query(Track.class)
                .where(Track::getTrackId)
                .between(first, last)
                .orderBy(Track::getTrackId)
                .list());
    }

    @Override
    public List<Track> derived(int first, int last) {
        return models.inScope(() -> tracks.findByTrackIdBetweenOrderByTrackId(first, last));
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return models.inScope(
                () -> reader.apply(albums(first, last).with("artist", "tracks").list()));
    }

    /** {@link #graph} without {@code with}: the reader's loop loads the relations. */
    public <R> R lazyGraph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return models.inScope(() -> reader.apply(albums(first, last).list()));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        return models.inScope(() -> reader.apply(models.query(Album.class)
                .where(Album::getAlbumId)
                .is(albumId)
                .fetch("artist", "tracks")
                .one()
                .orElseThrow()));
    }

    @Override
    public Track insertOne(TrackData data) {
        return models.database().transaction(() -> models.save(new Track(data)));
    }

    @Override
    public List<Track> insert(List<TrackData> data) {
        return models.database()
                .transaction(() -> models.saveAll(data.stream().map(Track::new).toList()));
    }

    /** Saves each track by itself, in whatever scope or transaction the caller has opened. */
    public List<Track> insertSingly(List<TrackData> data) {
        return data.stream().map(track -> models.save(new Track(track))).toList();
    }

    @Override
    public void update(int trackId, int milliseconds) {
        models.database().transaction(() -> {
            Track track = models.get(Track.class, trackId);
            track.setMilliseconds(milliseconds);
            track.save();
        });
    }

    @Override
    public void close() {
        context.close();
    }

    private Query<Album> albums(int first, int last) {
        return models.query(Album.class)
                .where(Album::getAlbumId)
                .between(first, last)
                .orderBy(Album::getAlbumId);
    }
}
