package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Query;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.BeanUtils;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

class CountsTest extends MappingTest {

    static class Band extends Model {
        Long id;
        String name;

        @HasMany
        List<Song> songs = new ArrayList<>();

        @ManyToMany
        List<Fan> fans = new ArrayList<>();
    }

    static class Song extends Model {
        Long id;
        int seconds;
        final Ref<Band> band = Ref.empty();

        @SoftDelete
        boolean deleted;
    }

    static class Fan extends Model {
        Long id;
    }

    static class ShortSongs implements GlobalScope<Song> {
        @Override
        public Condition<Song> condition() {
            return Condition.<Song>that("seconds").lessThan(150);
        }
    }

    private Query<Band> bands;

    private static Song song(int seconds) {
        Song song = new Song();
        song.seconds = seconds;
        return song;
    }

    /** A has songs of 100 and 200 seconds, a deleted one and three fans; B has one of 400 and one fan; C has none. */
    @BeforeEach
    void createBands() {
        createTablesOf(List.of(Band.class));
        List<Band> all = Stream.of("A", "B", "C")
                .map(name -> (Band) new Band().set("name", name))
                .toList();
        all.get(0).songs.addAll(List.of(song(100), song(200), song(900)));
        all.get(0).fans.addAll(List.of(new Fan(), new Fan(), new Fan()));
        all.get(1).songs.add(song(400));
        all.get(1).fans.add(all.get(0).fans.get(0));
        models.saveAll(all);
        all.get(0).songs.get(2).delete();
        bands = models.query(Band.class);
    }

    @Test
    void oneQueryCountsForAllSiblingsAndLoadsNoChild() {
        List<Band> all = bands.orderBy("id").list();

        assertThat(statements(() -> assertThat(all)
                        .extracting(band -> band.countOf("songs"))
                        .containsExactly(2L, 1L, 0L)))
                .singleElement()
                .asString()
                .contains("count(*)");
        assertThat(all.get(0).songs).hasToString("[not loaded]");
        assertThat(new Band().countOf("songs")).isZero();
        assertThatThrownBy(() -> song(1).countOf("band")).hasMessageContaining("nothing to count");
    }

    @Test
    void withCountShowsThemInOutputWithNoFurtherQuery() {
        Band band = bands.withCount("songs", "fans").first().orElseThrow();
        JsonMapper json = context.getBean(JsonMapper.class);

        assertThat(statements(() -> {
                    assertThat(band.toMap())
                            .isEqualTo(Map.of("id", 1L, "name", "A", "songsCount", 2L, "fansCount", 3L));
                    assertThat(json.writeValueAsString(serializedCopy(band)))
                            .contains("\"songsCount\":2", "\"fansCount\":3");
                }))
                .isEmpty();
        assertThat(json.writeValueAsString(models.get(Band.class, 1))).doesNotContain("Count");
        assertThat(json.readerFor(Band.class)
                        .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                        .<Band>readValue(json.writeValueAsString(band))
                        .name)
                .isEqualTo("A");
        assertThat(bands.withCount("fans").orderBy("id").maps().get(1)).containsEntry("fansCount", 1L);
    }

    @Test
    void aCountFollowsWritesAndRollbacks() {
        models.inScope(() -> {
            Band band = bands.withCount("songs").first().orElseThrow();
            rolledBack(() -> {
                models.get(Song.class, 1).delete();
                assertThat(band.countOf("songs")).isOne();
            });
            assertThat(band.toMap()).containsEntry("songsCount", 2L);
        });
        Band held = models.get(Band.class, 3);
        assertThat(held.countOf("songs")).isZero();
        held.songs.add(song(1));
        held.save();

        assertThat(held.countOf("songs")).isOne();
    }

    @Test
    void countsAndSumsFilterAndSortWithoutMultiplyingEachOther() {
        assertThat(bands.where("count(songs)")
                        .is(2)
                        .where("count(fans)")
                        .is(3)
                        .where("sum(songs.seconds)")
                        .is(300)
                        .pluck("name"))
                .containsExactly("A");
        assertThat(bands.orderByDesc("sum(songs.seconds)").pluck("name")).containsExactly("B", "A", "C");
        assertThat(bands.where("sum(songs.seconds)").is(0).count()).isOne();
        assertThat(bands.select("name", "count(songs) as songs", "max(songs.seconds) as longest")
                        .orderBy("songs")
                        .maps()
                        .get(2))
                .isEqualTo(Map.of("name", "A", "songs", 2L, "longest", 200));
        assertThat(models.query(Song.class)
                        .where("count(band.fans)")
                        .greaterThan(1)
                        .count())
                .isEqualTo(2);
    }

    @Test
    void pagesKeysetsAndBulkWritesTakeThem() {
        Query<Band> sorted = bands.orderBy("count(fans)").limit(2);

        assertThat(bands.page(PageRequest.of(1, 2, Sort.by("count(songs)"))).getContent())
                .extracting("name")
                .containsExactly("A");
        assertThat(sorted.scroll(sorted.scroll(ScrollPosition.keyset()).positionAt(1)))
                .extracting("name")
                .containsExactly("A");
        assertThat(bands.where("count(songs)").is(0).delete()).isOne();
    }

    @Test
    void withGroupsOrAJoinAnAggregateIsStillThatOfTheRows() {
        assertThat(bands.join("songs").select("sum(songs.seconds) as total").maps())
                .singleElement()
                .extracting("total")
                .hasToString("700");
        assertThatThrownBy(() ->
                        bands.select("name", "count(songs.id)").groupBy("name").maps())
                .hasMessageContaining("Join it first");
    }

    @Test
    void aGlobalScopeHidesChildrenFromBoth() {
        restart(List.of(ShortSongs.class));

        assertThat(models.get(Band.class, 1).countOf("songs")).isOne();
        assertThat(models.query(Band.class).where("count(songs)").is(0).count()).isEqualTo(2);
    }

    @Test
    void aListEndpointShowsAndSortsByThem() {
        ListEndpoint<Band> endpoint =
                listEndpoints().of(Band.class, "name", "fansCount").sortable("fansCount");
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/bands");
        request.setParameter("sort", "fansCount");

        assertThat(endpoint.page(bands, request).getBody())
                .extracting(band -> band.get("name") + " " + band.get("fansCount"))
                .containsExactly("C 0", "B 1", "A 3");
    }

    private ListEndpoints listEndpoints() {
        Class<?> type = ClassUtils.resolveClassName("dev.modelorm.web.DefaultListEndpoints", null);
        return (ListEndpoints) BeanUtils.instantiateClass(
                type.getDeclaredConstructors()[0], 10, 10, context.getBean(JsonMapper.class));
    }
}
