package dev.modelorm.benchmark.springdata;

import static org.springframework.data.relational.core.query.Criteria.where;
import static org.springframework.data.relational.core.query.Query.query;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.plain.PlainAlbum;
import dev.modelorm.benchmark.plain.PlainTrack;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.data.annotation.Id;
import org.springframework.data.domain.Sort;
import org.springframework.data.jdbc.core.JdbcAggregateTemplate;
import org.springframework.data.jdbc.core.mapping.JdbcMappingContext;
import org.springframework.data.jdbc.repository.config.AbstractJdbcConfiguration;
import org.springframework.jdbc.core.namedparam.NamedParameterJdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Spring Data JDBC's template, which a repository calls after opening a transaction that the others do without. */
public final class SpringDataContender implements Contender {

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private final JdbcAggregateTemplate template;
    private final TransactionTemplate transactions;

    public SpringDataContender(Sandbox database) {
        context.registerBean(NamedParameterJdbcTemplate.class, () -> new NamedParameterJdbcTemplate(database.pool()));
        context.register(AbstractJdbcConfiguration.class);
        context.refresh();
        // One mapping then serves H2's upper case and PostgreSQL's lower case.
        context.getBean(JdbcMappingContext.class).setForceQuote(false);
        template = context.getBean(JdbcAggregateTemplate.class);
        transactions = new TransactionTemplate(new JdbcTransactionManager(database.pool()));
    }

    @Override
    public PlainTrack find(int trackId) {
        return template.findById(trackId, PlainTrack.class);
    }

    @Override
    public List<PlainTrack> list(int first, int last) {
        return template.findAll(
                query(where("trackId").between(first, last)).sort(Sort.by("trackId")), PlainTrack.class);
    }

    /** Three queries. Tracks mapped as part of the album's aggregate would cost one for each album. */
    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        List<Album> albums =
                template.findAll(query(where("albumId").between(first, last)).sort(Sort.by("albumId")), Album.class);
        Map<Integer, String> artists =
                template
                        .findAllById(
                                albums.stream().map(Album::artistId).distinct().toList(), Artist.class)
                        .stream()
                        .collect(Collectors.toMap(Artist::artistId, Artist::name));
        return reader.apply(PlainAlbum.assemble(
                albums.stream()
                        .map(album -> new PlainAlbum(album.albumId(), album.title(), artists.get(album.artistId())))
                        .toList(),
                template.findAll(query(where("albumId").between(first, last)), PlainTrack.class)));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        Album row = template.findById(albumId, Album.class);
        PlainAlbum album = new PlainAlbum(
                albumId,
                row.title(),
                template.findById(row.artistId(), Artist.class).name());
        album.getTracks().addAll(template.findAll(query(where("albumId").is(albumId)), PlainTrack.class));
        return reader.apply(album);
    }

    @Override
    public PlainTrack insertOne(TrackData data) {
        return transactions.execute(status -> template.insert(PlainTrack.of(data)));
    }

    @Override
    public List<PlainTrack> insert(List<TrackData> data) {
        return transactions.execute(
                status -> template.insertAll(data.stream().map(PlainTrack::of).toList()));
    }

    @Override
    public void update(int trackId, int milliseconds) {
        transactions.executeWithoutResult(status -> {
            PlainTrack track = find(trackId);
            track.setMilliseconds(milliseconds);
            template.update(track);
        });
    }

    @Override
    public void close() {
        context.close();
    }

    record Album(@Id Integer albumId, String title, Integer artistId) {}

    record Artist(@Id Integer artistId, String name) {}
}
