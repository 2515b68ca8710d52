package dev.modelorm.benchmark.plain;

import dev.modelorm.benchmark.web.Pages;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;

/** The web application on {@code JdbcClient}. */
@EnableAutoConfiguration
public class JdbcClientPages implements Pages {

    private final JdbcClient client;

    JdbcClientPages(JdbcClient client) {
        this.client = client;
    }

    @Override
    public PlainAlbum album(int albumId) {
        return client.sql(Queries.ALBUM)
                .param(albumId)
                .query(JdbcContender::albums)
                .get(0);
    }

    @Override
    public Listing tracks(int first, int last, int page, int size) {
        return new Listing(
                client.sql(Queries.LIST + " limit ? offset ?")
                        .params(first, last, size, page * size)
                        .query(PlainTrack.class)
                        .list(),
                client.sql("select count(*) from track where track_id between ? and ?")
                        .params(first, last)
                        .query(Long.class)
                        .single());
    }

    @Override
    @Transactional
    public PlainTrack update(int trackId, int milliseconds) {
        PlainTrack track =
                client.sql(Queries.FIND).param(trackId).query(PlainTrack.class).single();
        track.setMilliseconds(milliseconds);
        client.sql(Queries.UPDATE)
                .params(track.getMilliseconds(), track.getTrackId())
                .update();
        return track;
    }
}
