package dev.modelorm.benchmark.workload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.Catalogue;
import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.RepositoryContender;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import dev.modelorm.benchmark.orm.OrmContender;
import dev.modelorm.benchmark.plain.JdbcContender;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Compares a contender's result with the generated data, so that a wrong answer cannot be a fast one. */
final class ResultCheck {

    private ResultCheck() {}

    static void verify(Workload workload, Contender contender, Sandbox database) throws SQLException {
        Contender stored = new JdbcContender(database);
        switch (workload) {
            case FIND -> tracks(List.of(contender.find(7), contender.find(8)), 7, 8);
            case RANGE -> tracks(contender.list(18, 22), 18, 22);
            case DERIVED -> tracks(((RepositoryContender) contender).derived(18, 22), 18, 22);
            case ALBUM -> albums(contender.album(7, album -> copy(List.of(album))), 7, 7);
            case INSERT_ONE -> {
                // One has a composer and one has none.
                for (TrackData data : Catalogue.tracks(3, 4)) {
                    int key = contender.insertOne(data).getTrackId();
                    assertThat(Catalogue.track(key)).as("a new row").isNotEqualTo(data);
                    assertThat(TrackData.of(stored.find(key))).isEqualTo(data);
                }
            }
            case LIST -> tracks(contender.list(15, 1014), 15, 1014);
            case GRAPH -> albums(contender.graph(3, 102, ResultCheck::copy), 3, 102);
            case LAZY_GRAPH -> albums(((OrmContender) contender).lazyGraph(3, 102, ResultCheck::copy), 3, 102);
            case INSERT -> {
                List<TrackData> data = Catalogue.tracks(1, 1000);
                List<? extends TrackView> inserted = contender.insert(data);
                assertThat(inserted).hasSameSizeAs(data);
                for (int i = 0; i < data.size(); i++) {
                    assertThat(TrackData.of(stored.find(inserted.get(i).getTrackId())))
                            .isEqualTo(data.get(i));
                }
            }
            case UPDATE -> {
                int length = stored.find(7).getMilliseconds() + 1;
                contender.update(7, length);
                assertThat(TrackData.of(stored.find(7)))
                        .isEqualTo(Catalogue.track(7).lasting(length));
                tracks(stored.list(8, 9), 8, 9);
            }
        }
    }

    private static void tracks(List<? extends TrackView> tracks, int first, int last) {
        assertThat(tracks.stream().map(TrackView::getTrackId).toList())
                .isEqualTo(IntStream.rangeClosed(first, last).boxed().toList());
        assertThat(tracks.stream().map(TrackData::of).toList()).isEqualTo(Catalogue.tracks(first, last));
        for (TrackView track : tracks) {
            if (track instanceof dev.modelorm.benchmark.orm.Track model) {
                assertThat(model.getSeconds()).as("set by afterLoad").isEqualTo(model.getMilliseconds() / 1000);
            }
        }
    }

    private static void albums(List<AlbumCopy> albums, int first, int last) {
        assertThat(albums).hasSize(last - first + 1);
        for (int key = first; key <= last; key++) {
            AlbumCopy album = albums.get(key - first);
            assertThat(album.key()).isEqualTo(key);
            assertThat(album.title()).isEqualTo(Catalogue.albumTitle(key));
            assertThat(album.artist()).isEqualTo(Catalogue.artistName(Catalogue.artistOf(key)));
            tracks(album.tracks(), (key - 1) * Catalogue.TRACKS_PER_ALBUM + 1, key * Catalogue.TRACKS_PER_ALBUM);
        }
    }

    private static List<AlbumCopy> copy(List<? extends AlbumView> albums) {
        return albums.stream()
                .map(album -> new AlbumCopy(
                        album.getAlbumId(),
                        album.getTitle(),
                        album.getArtistName(),
                        album.getTracks().stream()
                                .sorted(Comparator.comparing(TrackView::getTrackId))
                                .toList()))
                .toList();
    }

    private record AlbumCopy(int key, String title, String artist, List<? extends TrackView> tracks) {}
}
