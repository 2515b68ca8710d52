package dev.modelorm.benchmark.hibernate;

import dev.modelorm.benchmark.web.Pages;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.transaction.annotation.Transactional;

/** The web application on Spring Data JPA. */
@EnableAutoConfiguration
public class JpaPages implements Pages {

    private final Albums albums;
    private final Tracks tracks;

    JpaPages(Albums albums, Tracks tracks) {
        this.albums = albums;
        this.tracks = tracks;
    }

    @Override
    public Album album(int albumId) {
        return albums.withArtistAndTracks(albumId);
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
        return track;
    }
}
