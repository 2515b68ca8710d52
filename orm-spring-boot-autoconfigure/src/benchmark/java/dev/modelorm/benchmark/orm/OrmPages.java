package dev.modelorm.benchmark.orm;

import dev.modelorm.benchmark.web.Pages;
import dev.modelorm.repository.ModelRepository;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.transaction.annotation.Transactional;

/** The web application on Model ORM. */
@EnableAutoConfiguration
public class OrmPages implements Pages {

    private final ModelRepository<Album, Integer> albums;
    private final Tracks tracks;

    OrmPages(ModelRepository<Album, Integer> albums, Tracks tracks) {
        this.albums = albums;
        this.tracks = tracks;
    }

    @Override
    public Album album(int albumId) {
        return albums.query()
                .where(Album::getAlbumId)
                .is(albumId)
                .fetch("artist", "tracks")
                .one()
                .orElseThrow();
    }

    @Override
    public Listing tracks(int first, int last, int page, int size) {
        Page<Track> found = tracks.findByTrackIdBetweenOrderByTrackId(first, last, PageRequest.of(page, size));
        return new Listing(found.getContent(), found.getTotalElements());
    }

    @Override
    @Transactional
    public Track update(int trackId, int milliseconds) {
        Track track = tracks.findById(trackId).orElseThrow();
        track.setMilliseconds(milliseconds);
        return tracks.save(track);
    }
}
