package dev.modelorm.chinook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.chinook.Chinook.Album;
import dev.modelorm.chinook.Chinook.Artist;
import dev.modelorm.chinook.Chinook.Customer;
import dev.modelorm.chinook.Chinook.Employee;
import dev.modelorm.chinook.Chinook.Invoice;
import dev.modelorm.chinook.Chinook.InvoiceLine;
import dev.modelorm.chinook.Chinook.Playlist;
import dev.modelorm.chinook.Chinook.PlaylistTrack;
import dev.modelorm.chinook.Chinook.Track;
import dev.modelorm.generator.Generated;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.JdbcSpy;
import dev.modelorm.harness.Needs;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Key;
import dev.modelorm.query.Aggregate;
import dev.modelorm.query.Join;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ConfigurableApplicationContext;

class ChinookTest {

    record Ranked(String name, long tracks) {}

    record Sales(String billingCountry, BigDecimal sales) {}

    @ParameterizedTest
    @CsvSource({
        "POSTGRESQL, postgresql.sql, snake-case",
        "MARIADB, mysql.sql, pascal-case",
        "MYSQL, mysql.sql, pascal-case",
        "SQLITE, sqlite.sql, pascal-case"
    })
    void givesTheKnownAnswersOnTheUnchangedDump(TestEngine engine, String dump, String naming, @TempDir Path sources)
            throws Exception {
        Path folder = Needs.present(
                Optional.ofNullable(System.getProperty("chinook.dir")).map(Path::of), "-Dchinook.dir");
        String url = engine.newDatabase();
        load(engine, url, Files.readString(folder.resolve(dump)));
        try (ConfigurableApplicationContext context = Apps.start(
                List.of(),
                "orm.databases.default.url=" + url,
                "orm.databases.default.table-naming=" + naming,
                "orm.databases.default.column-naming=" + naming)) {
            ModelManager models = context.getBean(ModelManager.class);
            Generated generated = Generated.checked(context, sources, false);
            assertThat(generated.sources()).hasSize(10);
            assertThat(generated.source("Playlist"))
                    .contains("@ManyToMany private List<Track> tracks")
                    .doesNotContain("@Table", "name = \"");
            answers(models);
            assertThat(context.getBean(JdbcSpy.class)
                            .record(() -> assertThat(models.query(Track.class).list().stream()
                                            .filter(track -> track.album
                                                    .get()
                                                    .artist
                                                    .get()
                                                    .name
                                                    .equals("Iron Maiden"))
                                            .count())
                                    .isEqualTo(213)))
                    .hasSize(3);
            writes(models);
        }
    }

    private static void answers(ModelManager models) {
        assertThat(Stream.of(
                                Artist.class,
                                Album.class,
                                Track.class,
                                Invoice.class,
                                InvoiceLine.class,
                                PlaylistTrack.class)
                        .map(type -> models.query(type).count()))
                .containsExactly(275L, 347L, 3503L, 412L, 2240L, 8715L);
        assertThat(models.query(Invoice.class).sum(Invoice::getTotal)).isEqualTo("2328.60");
        assertThat(models.query(Track.class).where(Track::getComposer).isNull().count())
                .isEqualTo(977);
        assertThat(models.query(Artist.class).hasNone("albums").count()).isEqualTo(71);
        assertThat(models.query(Track.class)
                        .select("album.artist.name as name", "count(*) as tracks")
                        .groupBy("album.artist.name")
                        .orderByDesc("tracks")
                        .limit(2)
                        .listAs(Ranked.class))
                .containsExactly(new Ranked("Iron Maiden", 213), new Ranked("U2", 135));
        assertThat(models.query(Invoice.class)
                        .select("billingCountry", Aggregate.sum(Invoice::getTotal) + " as sales")
                        .groupBy("billingCountry")
                        .orderByDesc("sales")
                        .limit(2)
                        .listAs(Sales.class))
                .containsExactly(
                        new Sales("USA", new BigDecimal("523.06")), new Sales("Canada", new BigDecimal("303.96")));
        assertThat(models.get(Playlist.class, 1).tracks).hasSize(3290);
        assertThat(models.get(Customer.class, 49).toMap("firstName", "lastName").values())
                .containsExactly("Stanisław", "Wójcik");
        assertThat(models.query(Employee.class)
                        .as("e")
                        .join(Join.to(Employee.class).as("boss").on("reportsTo", "employeeId"))
                        .where("e.employeeId")
                        .is(8)
                        .select("boss.employeeId", "boss.reportsTo")
                        .maps()
                        .get(0)
                        .values())
                .containsExactly(6, 1);
        assertThat(models.get(Invoice.class, 1).invoiceDate).isEqualTo(LocalDateTime.of(2021, 1, 1, 0, 0));
    }

    private static void writes(ModelManager models) {
        Album album = new Album();
        album.albumId = 1000;
        album.title = "Zażółć";
        album.artist.set(new Artist());
        album.artist.get().artistId = 1000;
        models.save(album);
        Track track = models.get(Track.class, 1);
        track.unitPrice = new BigDecimal("1.29");
        track.album.set(album);
        track.playlists.add(models.get(Playlist.class, 2));
        track.save();
        assertThat(models.get(PlaylistTrack.class, Key.of(2, 1))
                        .track
                        .get()
                        .toMap("unitPrice")
                        .values())
                .containsExactly(new BigDecimal("1.29"));
        assertThat(models.get(Artist.class, 1000).albums.get(0).tracks)
                .extracting(one -> one.trackId)
                .containsExactly(1);
    }

    private static void load(TestEngine engine, String url, String dump) throws SQLException {
        String script =
                dump.replace("\uFEFF", "").replaceAll("(?m)^(DROP DATABASE|CREATE DATABASE|USE |\\\\c ).*$", "");
        try (Connection connection = DriverManager.getConnection(url
                        + (engine.isMysqlFamily() ? (url.contains("?") ? "&" : "?") + "allowMultiQueries=true" : ""));
                Statement statement = connection.createStatement()) {
            if (engine.isMysqlFamily()) {
                statement.execute("set sql_mode = concat(@@sql_mode, ',NO_BACKSLASH_ESCAPES')");
            }
            statement.setEscapeProcessing(false);
            statement.executeUpdate(script);
        }
    }
}
