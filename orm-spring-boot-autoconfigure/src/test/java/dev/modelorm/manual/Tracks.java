package dev.modelorm.manual;

import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.SqlUpdate;
import dev.modelorm.repository.Where;
import dev.modelorm.repository.With;
import java.util.Collection;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.repository.query.QueryByExampleExecutor;

interface Tracks extends ModelRepository<Track, Long>, QueryByExampleExecutor<Track> {
    record Length(long albumId, long seconds) {}

    @With("album")
    @Where("seconds > :least and lower(name) like :word")
    Page<Track> search(int least, String word, Pageable pageable);

    @SqlQuery("select album_id, sum(seconds) as seconds from track where deleted_at is null group by album_id")
    Page<Length> lengths(Pageable pageable);

    @SqlUpdate("update track set seconds = seconds + :pause where album_id in (:albums)")
    int pad(int pause, Collection<Album> albums);
}
