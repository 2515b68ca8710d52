package dev.modelorm.benchmark.ebean;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import io.ebean.Database;
import io.ebean.Transaction;
import java.util.List;
import java.util.function.Function;

/** Ebean with entities enhanced at build time. Reads are unmodifiable, which spares the change tracking. */
public final class EbeanContender implements Contender {

    private final Database ebean;

    public EbeanContender(Sandbox database) {
        ebean = Database.builder()
                .name("benchmark")
                .dataSource(database.pool())
                .readOnlyDataSource(database.pool())
                .skipDataSourceCheck(true)
                .register(false)
                .defaultDatabase(false)
                .disableL2Cache(true)
                .persistBatchSize(1000)
                .addClass(Artist.class)
                .addClass(Album.class)
                .addClass(Track.class)
                .build();
    }

    @Override
    public Track find(int trackId) {
        return ebean.find(Track.class).setUnmodifiable(true).setId(trackId).findOne();
    }

    @Override
    public List<Track> list(int first, int last) {
        return ebean.find(Track.class)
                .setUnmodifiable(true)
                .where()
                .between("trackId", first, last)
                .orderBy("trackId")
                .findList();
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return reader.apply(ebean.find(Album.class)
                .setUnmodifiable(true)
                .fetch("artist")
                .fetch("tracks")
                .where()
                .between("albumId", first, last)
                .orderBy("albumId")
                .findList());
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        return reader.apply(ebean.find(Album.class)
                .setUnmodifiable(true)
                .fetch("artist")
                .fetch("tracks")
                .setId(albumId)
                .findOne());
    }

    @Override
    public Track insertOne(TrackData data) {
        try (Transaction transaction = ebean.beginTransaction()) {
            Track track = new Track(data, ebean.reference(Album.class, data.albumId()));
            ebean.insert(track);
            transaction.commit();
            return track;
        }
    }

    @Override
    public List<Track> insert(List<TrackData> data) {
        try (Transaction transaction = ebean.beginTransaction()) {
            transaction.setBatchMode(true);
            List<Track> tracks = data.stream()
                    .map(track -> new Track(track, ebean.reference(Album.class, track.albumId())))
                    .toList();
            ebean.insertAll(tracks);
            transaction.commit();
            return tracks;
        }
    }

    @Override
    public void update(int trackId, int milliseconds) {
        try (Transaction transaction = ebean.beginTransaction()) {
            Track track = ebean.find(Track.class, trackId);
            track.setMilliseconds(milliseconds);
            ebean.update(track);
            transaction.commit();
        }
    }

    @Override
    public void close() {
        ebean.shutdown(false, false);
    }
}
