package dev.modelorm.internal.boot.command;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.migration.Badges.Badge;
import dev.modelorm.migration.Badges.Owner;
import dev.modelorm.migration.Badges.Remark;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.context.ConfigurableApplicationContext;

/** The commands' options, files and exit codes. What they write is tested on each engine elsewhere. */
class ModelCommandsTest {

    @TempDir
    Path folder;

    private final String url = TestEngine.SQLITE.newDatabase();
    private final ConfigurableApplicationContext context = Apps.start(
            List.of(),
            "orm.databases.default.url=" + url,
            "orm.databases.other.url=" + TestEngine.H2.newDatabase(),
            "orm.databases.other.prefix=app_");
    private final Orm orm = context.getBean(Orm.class);

    @AfterEach
    void close() {
        context.close();
    }

    private String run(int exitCode, String command, String... options) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        PrintStream out = new PrintStream(bytes, true, StandardCharsets.UTF_8);
        String[] arguments = Stream.concat(Stream.of("--orm.command=" + command), Stream.of(options))
                .toArray(String[]::new);
        int code = new CommandLine(orm, new DefaultApplicationArguments(arguments), out, out).run();
        assertThat(code).as(bytes.toString(StandardCharsets.UTF_8)).isEqualTo(exitCode);
        return bytes.toString(StandardCharsets.UTF_8).replace(System.lineSeparator(), "\n");
    }

    @Test
    void generatesChosenModelsBeforeAnyExistsAndOverwritesNone() throws IOException {
        Stream.of(
                        "shops (id integer primary key)",
                        "shop_items (id integer primary key, shop_id int references shops)",
                        "shop_logs (x int)",
                        "others (x int)")
                .forEach(table -> TestEngine.run(url, "create table " + table));
        Path kept =
                Files.writeString(Files.createDirectories(folder.resolve("a/b")).resolve("ShopItem.java"), "mine");

        String output = run(
                0,
                "generate-models",
                "--package=a.b",
                "--out=" + folder,
                "--tables=shop*",
                "--exclude=x,*_logs",
                "--lombok");

        assertThat(output).contains("Read 2 of 2 tables.").endsWith("""
                Left out: 2
                - The table shop_logs: --exclude names it.
                - The table shop_items: ShopItem.java exists, and is kept as it is.
                """);
        assertThat(kept).hasContent("mine");
        assertThat(folder.resolve("a/b").toFile().list()).containsExactlyInAnyOrder("Shop.java", "ShopItem.java");
        assertThat(folder.resolve("a/b/Shop.java"))
                .content()
                .contains("@Getter")
                .doesNotContain("HasMany");
        assertThat(run(2, "generate-models", "--package=../up", "--out=" + folder))
                .contains("is no name of a Java package");
        assertThat(run(2, "generate-models", "--package=a", "--out=" + folder, "--tables=shpos"))
                .contains("Did you mean 'shops'?");
        assertThat(run(2, "generate-models", "--package=a", "--out=" + folder, "--tables"))
                .contains("--tables has no value");
    }

    @Test
    void generatesForAnotherDatabaseUnderItsPrefix() {
        Stream.of("app_remark (id int primary key, alien_id int)", "alien (id int primary key)")
                .forEach(table -> orm.tables
                        .database("other")
                        .jdbc()
                        .sql("create table " + table)
                        .update());

        assertThat(run(0, "generate-models", "--package=a", "--out=" + folder, "--database=other"))
                .contains("ALIEN: it lacks the prefix app_");
        assertThat(folder.resolve("a/Remark.java")).content().contains("@Table(database = \"other\")");
    }

    @Test
    void writesTheManualsExample() {
        Stream.of(
                        "artists (id integer primary key)",
                        "albums (id integer primary key, title varchar(160) not null, artist_id int references artists)")
                .forEach(table -> TestEngine.run(url, "create table " + table));

        run(0, "generate-models", "--package=a", "--out=" + folder);

        assertThat(folder.resolve("a/Album.java")).content().contains("""
                @Table(name = "albums")
                @SuppressWarnings("serial")
                public class Album extends Model {

                    private Long id;

                    @NotNull
                    @Column(length = 160)
                    private String title;

                    private final Ref<Artist> artist = Ref.empty();
                """);
    }

    @Test
    void diffWritesOneFileAndCheckWritesNone() {
        Stream.of(Owner.class, Badge.class, Remark.class).forEach(orm.tables::declared);
        Path file = folder.resolve("migration/V2__change.sql");

        assertThat(run(1, "diff", "--check", "--out=" + file))
                .contains("default: Create the tables", "other: Create the table app_remark.");
        assertThat(file).doesNotExist();
        run(0, "diff", "--out=" + file);
        assertThat(file).content().contains("CREATE TABLE \"owner\"").doesNotContainIgnoringCase("remark");
        assertThat(run(1, "diff", "--out=" + file)).contains("never overwritten");
        assertThat(run(0, "diff", "--database=other")).contains("CREATE TABLE \"APP_REMARK\"");
        orm.schemas.createTables();
        assertThat(run(0, "diff", "--check")).contains("Differences between models and tables: 0");
        assertThat(run(0, "diff", "--out=" + folder.resolve("none.sql"))).contains("nothing was written");
        assertThat(folder.resolve("none.sql")).doesNotExist();
    }

    @Test
    void diagramShowsEachKindOfRelationOnce() {
        Stream.of(Owner.class, Badge.class, Remark.class).forEach(orm.tables::declared);

        assertThat(run(0, "diagram")).contains("\"Remark\" {");
        assertThat(run(0, "diagram", "--database=default")).isEqualTo("""
                erDiagram
                    "Badge" {
                        Long id PK
                        byte[] pk_
                        Long owner FK
                        Long parent FK
                        Integer size_width
                    }
                    "Badge.scores" {
                        String key
                        Integer scores
                    }
                    "Owner" {
                        Long id PK
                        String mail UK
                    }
                    "Badge" |o--|| "Owner" : "owner"
                    "Badge" }o--o| "Badge" : "parent"
                    "Badge" }o--o{ "Owner" : "wishers"
                    "Badge" ||--o{ "Badge.scores" : "scores"
                """);
    }
}
