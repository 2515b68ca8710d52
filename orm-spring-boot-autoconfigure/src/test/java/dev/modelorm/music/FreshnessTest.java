package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.TransactionOptions;
import dev.modelorm.query.Query;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;

class FreshnessTest extends MusicTest {

    @Test
    void aStreamRefreshesWhatWasKnownAndKeepsWhatIsSavedOnTheWay() {
        models.inScope(() -> {
            Track known = named(tracks, "a1");
            tracks.everyRow().update(Map.of("seconds", 9));
            Stream<Track> all = tracks.orderBy("name").stream();
            named(tracks, "b1").set("seconds", 10).save();
            assertThat(all.toList())
                    .startsWith(known)
                    .extracting(Track::getSeconds)
                    .containsExactly(9, 9, 9, 10, 9);
        });
    }

    @Test
    void aParentThatIsReadAgainGivesItsPresentChildren() {
        models.inScope(() -> {
            Album alpha = album("Alpha");
            alpha.tracks.get(0).delete();
            alpha.tracks.get(1).name = "edited";
            models.create(Track.class, Map.of("name", "new", "album", alpha.id));
            assertThat(names(models.get(Album.class, alpha.id).tracks)).containsExactly("edited", "a3", "new");
            assertThat(statements(() ->
                            assertThat(models.get(Album.class, alpha.id).tracks).hasSize(3)))
                    .isEmpty();
            alpha.save();
        });
        assertThat(names(tracks)).contains("edited");
    }

    @Test
    void whatWasLoadedInARolledBackTransactionIsForgotten() {
        Album alpha = album("Alpha");
        rolledBack(() -> {
            tracks.everyRow().delete();
            assertThat(alpha.tracks).isEmpty();
        });
        assertThat(alpha.tracks).hasSize(3);
    }

    @Test
    void partlyLoadedParentsAndChildrenNeverStandIn() {
        models.inScope(() -> assertThat(albums.only("id")
                        .with("tracks")
                        .first()
                        .orElseThrow()
                        .tracks
                        .get(0)
                        .getAlbum()
                        .title)
                .isEqualTo("Alpha"));
        models.inScope(() -> {
            Album alpha = albums.with(Album::getTracks, some -> some.only("name"))
                    .first()
                    .orElseThrow();
            assertThat(models.get(Album.class, alpha.id).tracks.get(0).seconds).isEqualTo(100);
        });
    }

    @Test
    void aSeparateTransactionNeverTakesBackWhatTheOuterOneWrote() {
        assumeTrue(engine.locksRows());
        models.inScope(() -> {
            long id = database.transaction(() -> {
                Track track = (Track) named(tracks, "a1").set("seconds", 90);
                track.save();
                transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW)
                        .executeWithoutResult(status -> assertThat(models.get(Track.class, track.id).seconds)
                                .isEqualTo(100));
                assertThat(track.seconds).isEqualTo(90);
                return track.id;
            });
            assertThat(models.get(Track.class, id).seconds).isEqualTo(90);
        });
    }

    @Test
    void aRollbackTakesBackWhatAKnownModelLearntFromAnUpsert() {
        models.inScope(() -> {
            Track known = named(tracks, "a1");
            rolledBack(() -> {
                models.upsert(new Track("a1", 5), "name");
                assertThat(models.get(Track.class, known.id).seconds).isEqualTo(5);
            });
            assertThat(known.seconds).isEqualTo(100);
        });
    }

    @Test
    void aConditionalUpdateThroughAPathIsTestedAgainUnderItsLock() {
        Query<Track> inStock = tracks.where("name")
                .is("a1")
                .where("seconds")
                .atLeast(91)
                .where("album.title")
                .is("Alpha")
                .setExpression("seconds", "seconds - 1");
        inParallel(
                6,
                thread -> IntStream.range(0, 5)
                        .forEach(round -> database.transaction(
                                TransactionOptions.defaults().retries(20), () -> inStock.update(Map.of()))));
        assertThat(named(tracks, "a1").seconds).isEqualTo(90);
    }
}
