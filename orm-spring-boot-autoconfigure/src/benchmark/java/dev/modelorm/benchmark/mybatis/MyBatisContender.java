package dev.modelorm.benchmark.mybatis;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.plain.PlainAlbum;
import dev.modelorm.benchmark.plain.PlainTrack;
import java.util.List;
import java.util.function.Function;
import org.apache.ibatis.mapping.Environment;
import org.apache.ibatis.session.AutoMappingBehavior;
import org.apache.ibatis.session.Configuration;
import org.apache.ibatis.session.ExecutorType;
import org.apache.ibatis.session.SqlSession;
import org.apache.ibatis.session.SqlSessionFactory;
import org.apache.ibatis.session.SqlSessionFactoryBuilder;
import org.apache.ibatis.transaction.jdbc.JdbcTransactionFactory;

/** MyBatis with an annotated mapper and automatic mapping. */
public final class MyBatisContender implements Contender {

    private final SqlSessionFactory sessions;

    public MyBatisContender(Sandbox database) {
        Configuration configuration =
                new Configuration(new Environment("benchmark", new JdbcTransactionFactory(), database.pool()));
        configuration.setMapUnderscoreToCamelCase(true);
        // The default leaves the columns of a nested result unmapped.
        configuration.setAutoMappingBehavior(AutoMappingBehavior.FULL);
        configuration.setCacheEnabled(false);
        configuration.addMapper(CatalogueMapper.class);
        sessions = new SqlSessionFactoryBuilder().build(configuration);
    }

    @Override
    public PlainTrack find(int trackId) {
        return read(mapper -> mapper.find(trackId));
    }

    @Override
    public List<PlainTrack> list(int first, int last) {
        return read(mapper -> mapper.list(first, last));
    }

    @Override
    public <R> R graph(int first, int last, Function<List<? extends AlbumView>, R> reader) {
        return read(mapper ->
                reader.apply(PlainAlbum.assemble(mapper.albums(first, last), mapper.tracksOfAlbums(first, last))));
    }

    @Override
    public <R> R album(int albumId, Function<AlbumView, R> reader) {
        return read(mapper -> reader.apply(mapper.album(albumId)));
    }

    @Override
    public PlainTrack insertOne(TrackData data) {
        PlainTrack track = PlainTrack.of(data);
        try (SqlSession session = sessions.openSession()) {
            session.getMapper(CatalogueMapper.class).insert(track);
            session.commit();
        }
        return track;
    }

    @Override
    public List<PlainTrack> insert(List<TrackData> data) {
        List<PlainTrack> tracks = data.stream().map(PlainTrack::of).toList();
        try (SqlSession session = sessions.openSession(ExecutorType.BATCH)) {
            tracks.forEach(session.getMapper(CatalogueMapper.class)::insert);
            session.commit();
        }
        return tracks;
    }

    @Override
    public void update(int trackId, int milliseconds) {
        try (SqlSession session = sessions.openSession()) {
            CatalogueMapper mapper = session.getMapper(CatalogueMapper.class);
            PlainTrack track = mapper.find(trackId);
            track.setMilliseconds(milliseconds);
            mapper.update(track);
            session.commit();
        }
    }

    private <R> R read(Function<CatalogueMapper, R> work) {
        try (SqlSession session = sessions.openSession(/* autoCommit= */ true)) {
            return work.apply(session.getMapper(CatalogueMapper.class));
        }
    }
}
