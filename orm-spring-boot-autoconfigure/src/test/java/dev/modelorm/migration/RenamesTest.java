package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.internal.migration.Migration;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Id;
import dev.modelorm.model.Index;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Values;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class RenamesTest extends DiffTest {

    record Spot(String town, String zip) {}

    record Site(@RenamedFrom("town") String city, String zip) {}

    interface Before {
        @Index(properties = "name")
        class Singer extends Model {
            Long id;
            String name;
            String nick;

            @Embedded
            Spot home;

            @Values
            List<String> tags;

            @ManyToMany
            List<Stage> stages;
        }

        class Stage extends Model {
            Long id;
            final Ref<Singer> owner = Ref.empty();
        }
    }

    interface After {
        @RenamedFrom("singer")
        @Index(properties = "name")
        @Index(properties = "fullName")
        class Performer extends Model {
            @Id
            @RenamedFrom("id")
            Long number;

            @RenamedFrom("name")
            String fullName;

            @RenamedFrom("nick")
            String name;

            @Embedded
            @RenamedFrom("home")
            Site address;

            @Values
            @RenamedFrom("tags")
            List<String> labels;

            @ManyToMany
            List<Stage> stages;
        }

        class Stage extends Model {
            Long id;

            @RenamedFrom("owner_id")
            final Ref<Performer> host = Ref.empty();
        }

        @Index(properties = "name")
        class Singer extends Model {
            Long id;
            String name;
        }
    }

    @BeforeEach
    void fill() {
        migrate(Before.class);
        given(
                "insert into singer (name, nick, home_town, home_zip) values ('Ann Lee', 'Annie', 'Oslo', '0150')",
                "insert into stage (owner_id) values (1)",
                "insert into singer_stage values (1, 1)",
                "insert into singer_tags values (1, 0, 'alto')");
    }

    @Test
    void valuesFollowATableAChainOfColumnsAndAllThatIsNamedAfterThem() {
        String script = migrate(After.class);

        assertThat(script).contains("-- BREAKS the running version", "-- Safe form");
        assertThat(stored("select number, full_name, name, address_city, address_zip from performer"))
                .containsExactly("1 Ann Lee Annie Oslo 0150");
        assertThat(stored("select performer_id, labels_order, labels from performer_labels"))
                .containsExactly("1 0 alto");
        assertThat(stored("select performer_id, stage_id, host_id from performer_stage, stage"))
                .containsExactly("1 1 1");
        assertThat(stored("select * from singer")).isEmpty();
        assertThat(diff(After.class).isEmpty()).isTrue();
    }

    interface Swapped {
        class Singer extends Model {
            Long id;

            @RenamedFrom("nick")
            String name;

            @RenamedFrom("name")
            String nick;
        }
    }

    interface SwappedTables {
        @RenamedFrom("stage")
        class Singer extends Model {
            Long id;
        }

        @RenamedFrom("singer")
        class Stage extends Model {
            Long id;
        }
    }

    interface Twice {
        class Singer extends Model {
            Long id;

            @RenamedFrom("nick")
            String one;

            @RenamedFrom("nick")
            String other;
        }
    }

    interface OtherKey {
        class Singer extends Model {
            @Id
            Long number;
        }
    }

    @Test
    void whatTheDatabaseCannotDecideIsRefused() {
        assertThatThrownBy(() -> diff(Swapped.class))
                .hasMessageContaining("trade names")
                .hasMessageContaining("third name");
        assertThatThrownBy(() -> diff(SwappedTables.class)).hasMessageContaining("trade names");
        assertThatThrownBy(() -> diff(Twice.class)).hasMessageContaining("Only one can have its values");
        assertThatThrownBy(() -> diff(OtherKey.class)).hasMessageContaining("mark it @RenamedFrom");
    }

    interface Merged {
        class Singer extends Model {
            Long id;

            @RenamedFrom("nick")
            String name;
        }
    }

    @Test
    void aRenameOntoAColumnThatExistsIsOnlyAComment() {
        Migration migration = diff(Merged.class);

        assertThat(migration.statements()).isEmpty();
        assertThat(migration.differences()).containsExactly("Rename singer.nick to name.");
        assertThat(migration.script()).contains("Both exist");
    }
}
