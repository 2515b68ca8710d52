package dev.modelorm.generator;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.springframework.context.ConfigurableApplicationContext;

/** A schema of names and shapes that no convention fits. It has a database of its own, since all tables get a model. */
@OnEveryEngine
class AwkwardSchemaTest {

    private static final String HOSTILE = "*/ static { System.exit(3); } /* \\u002a/ <b> @deprecated &\n/";

    @Parameter
    TestEngine engine;

    @TempDir
    Path folder;

    private String url;

    @Test
    void becomesModelsThatWork() throws IOException {
        url = engine.newDatabase();
        createCommonTables();
        createEnginesOwn();
        try (ConfigurableApplicationContext context = Apps.start(List.of(), "orm.databases.default.url=" + url)) {
            Generated generated = Generated.checked(context, folder, engine == TestEngine.SQLITE);

            assertNames(generated);
            assertRelations(generated);
            assertColumns(generated);
            ModelManager models = context.getBean(ModelManager.class);
            Model category = models.create(generated.classes().get("Category"), Map.of("name", "Tools"));
            category.save();
            assertThat(category.toMap("state", "doubled").values())
                    .map(String::valueOf)
                    .containsExactly("new", "6");
        }
    }

    private void createCommonTables() {
        run(
                "create table categories (id {id}, name varchar(40) not null, state varchar(255) default 'new' not null, rank_no int default 3,"
                        + " doubled int generated always as (rank_no * 2)" + (engine == TestEngine.H2 ? "" : " stored")
                        + ", price decimal(8,2), parent_id bigint,"
                        + " foreign key (parent_id) references categories (id))",
                "create unique index category_names on categories (name)",
                "create index category_prices on categories (price, rank_no)",
                "create table people (person_id {id}, mail varchar(50) not null unique, \"class\" int not null, deleted boolean not null, \"2fa\" int, \"first name\" int, first_name int)",
                "create table passports (person_id bigint primary key, foreign key (person_id) references people (person_id))",
                "create table letters (id {id}, sender_id bigint not null, receiver varchar(50), foreign key (sender_id) references people (person_id),"
                        + " foreign key (receiver) references people (mail))",
                "create table category_person (category_id bigint, person_id bigint, primary key (category_id, person_id),"
                        + " foreign key (category_id) references categories (id), foreign key (person_id) references people (person_id))",
                "create table friendships (person_id bigint, friend_id bigint, primary key (person_id, friend_id),"
                        + " foreign key (person_id) references people (person_id), foreign key (friend_id) references people (person_id))",
                "create table ratings (person_id bigint, category_id bigint, stars int, primary key (category_id, person_id),"
                        + " foreign key (category_id) references categories (id), foreign key (person_id) references people (person_id))",
                "create table rooms (room int, house int, primary key (house, room))",
                "create table beds (house int, bed int, room int, primary key (house, bed), foreign key (house, room) references rooms (house, room))",
                "create table stays (id {id}, r int not null, h int not null, foreign key (h, r) references rooms (house, room))",
                "create table logs (id int, line varchar(9))",
                "create view names as select id, name from categories",
                "create table strings (id {id})",
                "create table list (id {id})",
                "create table lists (id {id})",
                "create table \"../../x\"\"; class Y {} //\" (id {id}, \"a\"\"\\u0022);*/\" int)",
                "create table flyway_schema_history (installed_rank int primary key)",
                "insert into categories (name) values ('Toys')",
                "insert into people (mail, \"class\", deleted) values ('a', 1, false), ('b', 1, true)",
                "insert into passports values (1)",
                "insert into letters (sender_id, receiver) values (1, 'b')",
                "insert into category_person values (1, 2)",
                "insert into friendships values (1, 2)",
                "insert into ratings values (2, 1, 5)",
                "insert into rooms values (7, 1)",
                "insert into beds values (1, 2, 7)",
                "insert into stays (r, h) values (7, 1)",
                "insert into logs values (1, 'a'), (1, 'b')");
    }

    private void createEnginesOwn() {
        if (engine.isMysqlFamily()) {
            run(
                    "create table gadgets (id int unsigned auto_increment primary key, mood enum('sad', 'glad') not null, grade enum('A+', 'B-1'),"
                            + " tags set('x', 'y'), big bigint unsigned, made year, flags bit(9), took time, spot point, doc json,"
                            + " seen timestamp default current_timestamp on update current_timestamp comment 'When last seen') comment '"
                            + HOSTILE.replace("\\", "\\\\") + "'",
                    "insert into gadgets (mood, grade, tags, big, made, flags, took, spot, doc) values ('sad', 'B-1', 'x,y', 18446744073709551615, 2001, 300, '99:00:00', point(1, 2), '[1]')");
        } else if (engine.hasSchemas()) {
            boolean h2 = engine == TestEngine.H2;
            if (!h2) {
                run(
                        "create type mood as enum ('sad', 'glad')",
                        "create type grade as enum ('A+', 'B-1')",
                        "create table visits (id int, at date, primary key (id, at)) partition by range (at)",
                        "create table visits_rest partition of visits default",
                        "create index lower_names on categories (lower(name))");
            }
            run(
                    "create table gadgets (id uuid default " + (h2 ? "random_uuid()" : "gen_random_uuid()")
                            + " primary key, "
                            + (h2
                                    ? "mood enum('sad', 'glad') not null, grade enum('A+', 'B-1'), took interval year, seen timestamp default now() on update now()"
                                    : "mood mood not null, grade grade, took interval, host inet, cost money, seen timestamptz default now()")
                            + ", sizes int array, doc json, wakes time with time zone)",
                    "comment on table gadgets is '" + HOSTILE + "'",
                    "comment on column gadgets.seen is 'When last seen'",
                    "insert into gadgets (mood, grade, took, sizes, wakes) values ('sad', 'B-1', interval '1' year, array[1, 2], '10:00:00+02:00')",
                    "create schema archive",
                    "create table archive.letters (id {id}, person_id bigint references public.people (person_id))");
            if (!h2) {
                run(
                        "create function touch() returns trigger language plpgsql as 'begin new.seen := now(); return new; end'",
                        "create trigger touch before update on gadgets for each row execute function touch()");
            }
        } else {
            run(
                    "create virtual table search using fts5 (body)",
                    "create table loose (id integer primary key, anything, person references people)",
                    "insert into loose values (1, 2.5, 1)",
                    "create view broken as select * from nowhere");
        }
    }

    private void assertNames(Generated generated) {
        assertThat(generated.sources())
                .containsKeys("Category", "Person", "StringRow", "ListRow", "ListRow2", "XClassY")
                .doesNotContainKeys("CategoryPerson", "Friendship", "FlywaySchemaHistory", "VisitsRest", "SearchData");
        assertThat(generated.source("Person"))
                .contains(
                        "@Table(name = \"people\")",
                        " classValue;",
                        " deletedValue;",
                        " column2fa;",
                        " firstName;",
                        " firstName2;");
        assertThat(generated.source("Log")).contains("readOnly = true").doesNotContain("void set", "@Setter");
        assertThat(generated.source("Name")).contains("readOnly = true");
        assertThat(generated.leftOut())
                .anyMatch(line -> line.matches("(?i).*flyway_schema_history: it is a migration tool's history."));
        if (engine.hasSchemas()) {
            assertThat(generated.source("ArchiveLetter"))
                    .contains("@Table(name = \"archive.letters\")", "Ref<Person> person");
        }
    }

    private static void assertRelations(Generated generated) {
        assertThat(generated.source("Category"))
                .contains(
                        "; private final Ref<Category> parent = Ref.empty();",
                        "@HasMany private List<Category> children",
                        "@ManyToMany private List<Person> people",
                        "@HasMany private List<Rating> ratings");
        assertThat(generated.source("Person"))
                .contains(
                        "@HasOne private final Ref<Passport> passport",
                        "@HasMany(by = \"sender\") private List<Letter> lettersBySender",
                        "@ManyToMany(table = \"friendships\", targetColumn = \"friend_id\") private List<Person> friends");
        assertThat(generated.source("Letter"))
                .contains(
                        "@NotNull private final Ref<Person> sender",
                        "@Column(name = \"receiver\") @References(\"mail\")");
        assertThat(generated.source("Rating"))
                .contains(
                        "@Id private final Ref<Category> category = Ref.empty(); @Id private final Ref<Person> person");
        assertThat(generated.source("Stay")).contains("@Column(name = \"h, r\") private final Ref<Room> room");
        assertThat(generated.source("Bed")).contains("@Column(name = \"house, room\") private final Ref<Room>");
    }

    private void assertColumns(Generated generated) {
        assertThat(generated.source("Category"))
                .contains(
                        "@Index(properties = \"name\", unique = true)",
                        "@Index(properties = {\"price\", \"rankNo\"})",
                        "{ private Long id; @NotNull @Column(length = 40) private String name; @DatabaseDefault private String state;",
                        "@Column(precision = 8, scale = 2) private BigDecimal price;")
                .doesNotContain("setDoubled", "setId");
        if (engine != TestEngine.SQLITE) {
            assertThat(generated.source("Gadget"))
                    .contains(
                            "public enum Mood { SAD, GLAD }",
                            "B_1(\"B-1\")",
                            "@Convert(Grade.Converter.class)",
                            "/** When last seen */ @Stamp(Stamp.On.DATABASE)",
                            "/** *&#47; static { System.exit(3); }");
        }
    }

    private void run(String... statements) {
        Stream.of(statements).forEach(sql -> TestEngine.run(url, engine.spell(sql)));
    }
}
