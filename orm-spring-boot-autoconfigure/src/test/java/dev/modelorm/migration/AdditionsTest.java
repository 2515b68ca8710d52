package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.event.TableCreated;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.migration.Migration;
import dev.modelorm.internal.migration.SchemaUpdate;
import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Id;
import dev.modelorm.model.Index;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Sequence;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.model.Version;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class AdditionsTest extends DiffTest {

    record Place(String city, int floor) {}

    interface First {
        class Writer extends Model {
            Long id;
            String name;
        }

        class Novel extends Model {
            Long id;
            String title;
        }
    }

    interface Second {
        class Writer extends Model {
            Long id;
            String name;

            @Embedded
            Place home;

            @Values
            Set<String> aliases;

            @Values
            List<Place> haunts;
        }

        @Index(properties = "title", unique = true)
        @Index(properties = {"stock", "title"})
        class Novel extends Model {
            Long id;
            String title;
            int stock = 5;

            @NotNull
            String state = "it's new";

            @Version
            Long version;

            @SoftDelete(SoftDelete.Mode.ACTIVE)
            boolean active;

            final Ref<Writer> writer = Ref.empty();
            final Ref<Genre> mainGenre = Ref.empty();

            @ManyToMany
            List<Genre> genres;
        }

        class Genre extends Model {
            Long id;
            final Ref<Novel> classic = Ref.empty();
        }
    }

    @Test
    void onAnEmptyDatabaseItWritesWhatCreateWould() {
        List<ModelType> types = in(Second.class);
        restart(List.of());
        types.forEach(type -> orm().tables.declared(type.javaClass()));

        assertThat(diff(Second.class).statements()).isEqualTo(orm().schemas.ddl("default", engine.type()));
        orm().schemas.createTables();
        assertThat(diff(Second.class).isEmpty()).isTrue();
    }

    @Test
    void addsTablesColumnsIndexesAndForeignKeysBesideRows() {
        migrate(First.class);
        given("insert into writer (name) values ('Ada')", "insert into novel (title) values ('One')");

        String script = migrate(Second.class);

        assertThat(script).contains("The rows that exist get 5", "Safe form");
        assertThat(stored("select title, stock, state, version from novel where active"))
                .containsExactly("One 5 it's new 0");
        assertThat(stored("select name, home_city, home_floor from writer")).containsExactly("Ada null null");
        given(
                "insert into writer_aliases values (1, 'A')",
                "insert into genre (classic_id) values (1)",
                "insert into novel_genre (genre_id, novel_id) values (1, 1)");
        assertThatThrownBy(() -> given("update novel set writer_id = 9"))
                .message()
                .containsIgnoringCase("constraint");
        assertThatThrownBy(() -> given("insert into novel (title) values ('One')"))
                .message()
                .containsPattern("(?i)unique|duplicate");
        given("update novel set active = false", "insert into novel (title) values ('One')");
    }

    interface Required {
        class Writer extends Model {
            Long id;
            String name;

            @NotNull
            LocalDate born;
        }
    }

    @Test
    void aRequiredColumnWithNoValueWaitsUntilTheRowsHaveOne() {
        migrate(First.class);
        given("insert into writer (name) values ('Ada')");

        Migration migration = diff(Required.class);
        apply(migration);

        assertThat(migration.script()).contains("-- NOT RUN: The rows that exist have no value");
        assertThat(stored("select born from writer")).containsExactly("null");
        assertThat(diff(Required.class).statements()).isEmpty();
        assertThat(diff(Required.class).differences()).containsExactly("Make writer.born NOT NULL.");
        given("update writer set born = '1815-12-10'");
        assertThat(migrate(Required.class)).contains("-- BREAKS");
        assertThatThrownBy(() -> given("update writer set born = null"))
                .message()
                .containsIgnoringCase("null");
    }

    @Test
    void aRequiredColumnMadeForAnEmptyTableInventsNoValueForAnotherDatabasesRows() {
        migrate(First.class);
        Migration migration = diff(Required.class);
        given("insert into writer (name) values ('Ada')");

        assertThatThrownBy(() -> apply(migration)).isInstanceOf(IllegalStateException.class);
        assertThat(stored("select * from writer").get(0)).isIn("1 Ada", "1 Ada null");
    }

    interface Linked {
        class Writer extends Model {
            Long id;
        }

        class Novel extends Model {
            Long id;
            final Ref<Writer> writer = Ref.empty();

            @Stamp(Stamp.On.DATABASE)
            Instant changedAt;
        }
    }

    @Test
    void addsAForeignKeyToAColumnThatExistsAndAStampToItsRows() {
        given(
                "create table writer (id {id})",
                "create table novel (id {id}, writer_id int)",
                "insert into writer values (1)",
                "insert into novel values (1, 1)");

        migrate(Linked.class);

        assertThat(stored("select writer_id from novel where changed_at is not null"))
                .containsExactly("1");
        assertThatThrownBy(() -> given("update novel set writer_id = 9"))
                .message()
                .containsIgnoringCase("constraint");
    }

    interface Sequenced {
        class Writer extends Model {
            @Sequence(name = "writer_keys", blockSize = 50)
            Long id;

            String name;
        }
    }

    @Test
    void aNewSequenceGivesNoKeyThatARowHas() {
        assumeTrue(engine.hasSchemas() || engine.isMariadb());
        afterwards(() -> TestEngine.run(url, "drop sequence if exists writer_keys"));
        given(
                "create table writer (id bigint primary key, name varchar(255))",
                "insert into writer values (70, 'Ada')");

        migrate(Sequenced.class);

        restart(List.of());
        assertThat(models.save(new Sequenced.Writer()).id).isEqualTo(71);
    }

    interface Tenanted {
        @Index(properties = "title", unique = true)
        class Novel extends Model {
            Long id;

            @TenantColumn
            Long shop;

            String title;

            @Values
            List<String> tags;
        }
    }

    @Test
    void aValueTableGetsNoTenantOrOrderThatWouldHideItsRows() {
        given(
                "create table novel (id {id}, shop bigint not null, title varchar(20))",
                "create table novel_tags (novel_id bigint, tags varchar(20), foreign key (novel_id) references novel (id))");

        assertThat(diff(Tenanted.class).differences()).containsExactly("Add a unique index on novel [shop, title].");
        migrate(Tenanted.class);
    }

    interface Shops {
        class Shelf extends Model {
            @TenantColumn
            String shop;

            @Id
            Short number;

            @Id
            Short floor;

            @Column(length = 9)
            String code;
        }

        class Ware extends Model {
            UUID id;

            @TenantColumn
            String shop;
        }
    }

    interface Stocked {
        class Shelf extends Model {
            @TenantColumn
            String shop;

            @Id
            Integer number;

            @Id
            Short floor;

            @Column(length = 9)
            String code;

            @Values
            Map<String, Integer> counts;
        }

        class Ware extends Model {
            UUID id;

            @TenantColumn
            String shop;

            final Ref<Shelf> shelf = Ref.empty();

            @References("code")
            final Ref<Shelf> spare = Ref.empty();

            @ManyToMany(targetColumn = "other_id")
            List<Ware> related;
        }
    }

    @Test
    void referencesOfTenantsAndToCompositeKeysSettleInTwoMigrationsAtMost() {
        migrate(Shops.class);
        given(
                "insert into shelf (shop, number, floor, code) values ('a', 1, 2, 'x')",
                "insert into ware (id, shop) values ('" + new UUID(0, 1) + "', 'a')");

        apply(diff(Stocked.class));
        assertThat(diff(Stocked.class).differences()).hasSize(engine == TestEngine.SQLITE ? 3 : 0);
        migrate(Stocked.class);

        given("update ware set shelf_number = 1, shelf_floor = 2, spare_id = 'x'");
        assertThatThrownBy(() -> given("update ware set shop = 'b'")).message().containsIgnoringCase("constraint");
    }

    interface Elsewhere {
        @Table(name = "orm_attic.chests")
        @RenamedFrom("boxes")
        @Index(properties = "label")
        class Chest extends Model {
            Long id;

            @NotNull
            @Column(length = 30)
            String label;

            final Ref<Chest> inside = Ref.empty();
        }
    }

    @Test
    void aTableOfAnotherSchemaChangesWhereItIs() {
        assumeTrue(engine.hasSchemas());
        afterwards(() -> TestEngine.run(url, "drop schema orm_attic cascade"));
        given(
                "create schema orm_attic",
                "create table orm_attic.boxes (id {id}, label varchar(5))",
                "insert into orm_attic.boxes (label) values ('a')");

        migrate(Elsewhere.class);

        assertThat(stored("select * from orm_attic.chests")).containsExactly("1 a null");
    }

    @Test
    void leavesAloneWhatNoModelStates() {
        given(
                "create table writer (id {id}, name text, age int default 3 check (age > 0))",
                "create table novel (id {id}, title varchar(7))",
                "create index by_title on novel (title)",
                "create table unmapped (x int)");

        Migration migration = diff(First.class);

        assertThat(migration.differences()).isEmpty();
        assertThat(migration.statements()).isEmpty();
        assertThat(migration.script())
                .containsPattern("(?im)^-- ALTER TABLE .writer. DROP COLUMN .age.;$")
                .contains("Its values would be lost")
                .doesNotContainIgnoringCase("unmapped");
    }

    @Test
    void theRequiredColumnOfARemovedFieldKeepsItsValuesAndLetsInsertsThrough() {
        given(
                "create table writer (id {id}, name varchar(9), age int not null)",
                "insert into writer (name, age) values ('Ada', 36)");

        migrate(First.class);

        given("insert into writer (name) values ('Bo')");
        assertThat(stored("select age from writer order by id")).containsExactly("36", "null");
    }

    @Test
    void aLineBreakInANameEndsNoComment() {
        given(
                "create table writer (id {id}, name varchar(9), \"a\ndrop table writer;\rx\" int)",
                "create table novel (id {id}, title varchar(7))");

        assertThat(diff(First.class).script().lines())
                .hasSizeGreaterThan(3)
                .allMatch(line -> line.isEmpty() || line.startsWith("--"));
    }

    @Test
    void updateAddsOnceThoughInstancesStartTogether() {
        migrate(First.class);
        given("insert into novel (title) values ('One')");
        List<TableCreated> created = new CopyOnWriteArrayList<>();

        inParallel(
                3,
                number -> created.addAll(new SchemaUpdate(orm().tables, orm().schemas).run(jdbc(), in(Second.class))));

        assertThat(created)
                .extracting(TableCreated::table)
                .containsExactlyInAnyOrder("genre", "novel_genre", "writer_aliases", "writer_haunts");
        assertThat(diff(Second.class).isEmpty()).isTrue();
    }

    interface Mixed {
        @RenamedFrom("writer")
        class Scribe extends Model {
            Long id;
            String name;
            Integer age;
        }

        @Index(properties = "heading")
        class Novel extends Model {
            Long id;

            @RenamedFrom("title")
            @Column(length = 500)
            String heading;

            String title;
            Integer pages;
            final Ref<Scribe> scribe = Ref.empty();
        }

        class Review extends Model {
            Long id;
            final Ref<Scribe> scribe = Ref.empty();
        }
    }

    @Test
    void updateNeitherRenamesNorStandsInTheWayOfARename() {
        migrate(First.class);
        given("insert into writer (name) values ('Ada')", "insert into novel (title) values ('One')");

        new SchemaUpdate(orm().tables, orm().schemas).run(jdbc(), in(Mixed.class));

        assertThat(stored("select title, pages from novel")).containsExactly("One null");
        assertThat(stored("select * from writer")).containsExactly("1 Ada");
        assertThat(stored("select * from review")).isEmpty();
        migrate(Mixed.class);
        assertThat(stored("select heading, title, name from novel, scribe")).containsExactly("One null Ada");
    }
}
