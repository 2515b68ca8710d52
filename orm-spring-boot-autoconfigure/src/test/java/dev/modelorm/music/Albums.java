package dev.modelorm.music;

import dev.modelorm.repository.ModelRepository;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

interface Albums extends ModelRepository<Album, Long> {

    List<Album> findByArtistNameOrderByArtistNameAscTitleDesc(String name);

    List<Album> findByArtistId(long id);

    long countByTracksSecondsGreaterThan(int seconds);

    Stream<Album> streamByTracksIsEmpty();

    Window<Album> findFirst2ByOrderByTitle(ScrollPosition position);
}
