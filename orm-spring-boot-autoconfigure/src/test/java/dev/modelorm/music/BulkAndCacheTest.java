package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.query.Query;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.CannotAcquireLockException;
import org.springframework.util.Assert;

class BulkAndCacheTest extends MusicTest {

    @Test
    void aBulkWriteNeedsAConditionAndObeysOrderAndLimit() {
        for (Runnable write : List.<Runnable>of(
                tracks::delete,
                tracks::forceDelete,
                tracks::undelete,
                () -> tracks.where(Map.of()).update(Map.of("seconds", 0)))) {
            assertThatThrownBy(write::run).hasMessageContaining("everyRow()");
        }
        assertThat(tracks.where("seconds")
                        .isNotNull()
                        .orderByDesc("seconds")
                        .limit(2)
                        .setExpression("seconds", "seconds - ?", 1)
                        .update(Map.of("price", "2")))
                .isEqualTo(2);
        assertThat(names(tracks.where("price").is(2).where("seconds").in(List.of(199, 299))))
                .containsExactly("a2", "b1");
        assertThat(tracks.where("album.artist.name")
                        .is("Ada")
                        .orderBy("name")
                        .offset(3)
                        .delete())
                .isOne();
        assertThat(tracks.everyRow().update(Map.of("seconds", 0))).isEqualTo(4);
        assertThat(stored("select name from track where seconds > 0")).containsExactly("b1");
        assertThat(database.table("playlist_track").everyRow().limit(1).delete())
                .isOne();
    }

    @Test
    void readsAreFreshAfterABulkWriteAndEditsSurvive() {
        models.inScope(() -> {
            Track track = named(tracks, "a1");
            track.name = "edited";
            tracks.everyRow().update(Map.of("seconds", 1));
            assertThat(models.get(Track.class, track.id).seconds).isOne();
            track.save();
            tracks.where("name").is("edited").delete();
            assertThat(models.find(Track.class, track.id)).isEmpty();
        });
    }

    @Test
    void theCacheAnswersRepeatsUntilAWriteOrRollback() {
        Query<Track> cached = tracks.cached().where("seconds").is(200);
        models.inScope(() -> {
            assertThat(statements(() -> {
                        cached.list().clear();
                        assertThat(cached.list()).hasSize(2);
                        assertThat(tracks.cached().where("seconds").is(100).list())
                                .hasSize(1);
                    }))
                    .hasSize(2);
            rolledBack(() -> {
                models.save(new Track("new", 200));
                assertThat(cached.list()).hasSize(3);
            });
            assertThat(cached.list()).hasSize(2);
            database.jdbc().sql("update track set seconds = ?").param(200).update();
            assertThat(cached.list()).hasSize(5);
        });
        assertThat(statements(cached::list)).hasSize(1);
    }

    @Test
    void theCacheIsBoundedInRows() {
        restart(List.of(), "orm.query-cache.enabled=true", "orm.query-cache.max-rows=4");
        startQueries();
        models.inScope(() -> assertThat(Stream.of(tracks, tracks, artists, artists, playlists, artists)
                        .map(query -> statements(query::list).size()))
                .containsExactly(1, 1, 1, 0, 1, 1));
    }

    @Test
    void locksCanSkipOrRefuseToWait() {
        assertThatThrownBy(() -> tracks.forUpdate().list()).hasMessageContaining("needs a transaction");
        if (!engine.locksRows()) {
            assertThat(database.transaction(() -> tracks.forUpdateSkipLocked().list()))
                    .hasSize(5);
            return;
        }
        Query<Track> first = tracks.where("id").is(named(tracks, "a1").id);
        database.transaction(() -> {
            first.where("album.title").is("Alpha").forUpdate().list();
            inParallel(1, thread -> {
                assertThat(database.transaction(
                                () -> tracks.forUpdateSkipLocked().list()))
                        .hasSize(4);
                assertThatThrownBy(() -> database.transaction(
                                () -> first.forUpdateNoWait().list()))
                        .isInstanceOf(CannotAcquireLockException.class);
            });
        });
    }

    @Test
    void aStreamKeepsNothingAndAllowsLoadsAndSaves() {
        Album empty = album("Empty");
        IntStream.range(0, 2100).forEach(i -> empty.tracks.add(new Track("t" + i, i)));
        empty.save();
        database.transaction(() -> {
            AtomicReference<Track> last = new AtomicReference<>();
            assertThat(statements(() -> tracks.where("name")
                            .startsWith("t")
                            .orderBy("seconds")
                            .forEach(track -> {
                                assertThat(track.getAlbum().title).isEqualTo("Empty");
                                if (track.seconds == 2099) {
                                    last.set(track);
                                    track.set("name", "last").save();
                                }
                            })))
                    .hasSize(5);
            assertThat(models.get(Track.class, last.get().id))
                    .isNotSameAs(last.get())
                    .extracting(Track::getName)
                    .isEqualTo("last");
        });
        assertThatThrownBy(() -> tracks.stream().forEach(track -> Assert.state(false, "stop")))
                .hasMessage("stop");
        assertThat(tracks.stream().skip(2000).findFirst()).isPresent();
    }
}
