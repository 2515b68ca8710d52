package dev.modelorm.music;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonView;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Version;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class JsonTest extends MusicTest {

    static class Member extends Model {
        Long id;

        @JsonProperty("login")
        String userName;

        @JsonIgnore
        String password;

        @Guarded
        boolean admin;

        @Version
        int version;

        boolean fresh;
        private boolean isOpen;

        public boolean isOpen() {
            return isOpen;
        }

        public void setOpen(boolean open) {
            isOpen = open;
        }

        public void setPowers(boolean all) {
            admin = all;
        }
    }

    private JsonMapper json() {
        return context.getBean(JsonMapper.class);
    }

    private Map<String, Object> written(Object model) {
        return json().readValue(json().writeValueAsString(model), new TypeReference<>() {});
    }

    @Test
    void writesWhatWasAskedForAndRunsNoSql() {
        Album beta = album("Beta");
        String before = json().writeValueAsString(beta);
        assertThat(statements(() -> assertThat(written(beta))
                        .containsOnlyKeys("id", "title", "artist", "deletedAt")
                        .containsEntry("artist", 1)))
                .isEmpty();
        assertThat(beta.getArtist().albums.size() + beta.tracks.size()).isEqualTo(3);
        assertThat(json().writeValueAsString(beta)).isEqualTo(before);

        Album eager = albums.where("title")
                .is("Beta")
                .with("artist", "tracks.album")
                .one()
                .orElseThrow();
        JsonNode tree = json().valueToTree(eager);
        assertThat(List.of(
                        tree.at("/artist/name").asString(),
                        tree.at("/tracks/0/album").asLong()))
                .containsExactly("Ada", eager.id);
        assertThat(written(eager.toMap())).isEqualTo(written(eager));
        assertThat(album("Beta").toMap("tracks").toString()).contains("name=b1");
        assertThat(written(named(tracks.only("name"), "a1"))).doesNotContainKey("seconds");
        assertThat(written(database.table("playlist").first().orElseThrow())).isEqualTo(Map.of("id", 1, "name", "Mix"));
    }

    @Test
    void endsOnCycles() {
        Playlist mix = models.inScope(
                () -> playlists.with("tracks.playlists.tracks").first().orElseThrow());
        assertThat(json().valueToTree(mix).at("/tracks/1/playlists").toString())
                .isEqualTo("[1,{\"id\":2,\"name\":\"Solo\"}]");
    }

    @Test
    void honoursAnnotationsAndShowsNoLibraryState() {
        Member member = new Member();
        member.password = "secret";
        assertThat(written(member))
                .containsOnlyKeys("id", "login", "admin", "version", "fresh", "open")
                .containsEntry("fresh", false);
        assertThat(member.toMap()).doesNotContainKey("password");
    }

    @Test
    void aBodySetsOnlyWhatFillMay() {
        Member member = json().readerFor(Member.class)
                .with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                .readValue("{\"id\":9,\"login\":\"ann\",\"admin\":true,\"powers\":true,\"version\":4,\"open\":true}");
        assertThat(member.changedProperties()).containsExactly("userName", "isOpen");

        String fetched = json().writeValueAsString(albums.where("title")
                .is("Beta")
                .with("artist", "tracks")
                .one()
                .orElseThrow());
        Album stored = album("Gamma");
        json().readerForUpdating(stored).readValue(fetched);
        assertThat(stored.changedProperties()).containsExactly("title", "artist");
        assertThat(names(stored.tracks)).containsExactly("g1");

        Album copy = models.save(json().readValue(fetched, Album.class));
        assertThat(copy.getArtist().name).isEqualTo("Ada");
        assertThat(tracks.where("name").is("b1").count()).isEqualTo(2);
    }

    @JsonIgnoreProperties("secret")
    static class Card extends Model {
        Long id;
        String secret;

        @JsonView(Card.class)
        final Ref<Artist> owner = Ref.empty();
    }

    @Test
    void viewsAndClassAnnotationsApplyToo() {
        assertThat(new Card().toMap()).doesNotContainKey("secret");
        assertThat(json().readerWithView(String.class)
                        .forType(Card.class)
                        .<Card>readValue("{\"owner\":1}")
                        .owner
                        .key())
                .isNull();
        assertThat(json().readerWithView(Card.class)
                        .forType(Card.class)
                        .<Card>readValue("{\"owner\":1}")
                        .owner
                        .key())
                .isEqualTo(1L);
    }
}
