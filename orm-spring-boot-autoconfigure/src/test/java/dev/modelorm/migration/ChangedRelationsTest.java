package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Table;
import dev.modelorm.model.Values;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Changes to models after which a stored row would mean something else, or be out of sight. */
@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class ChangedRelationsTest extends DiffTest {

    interface ByKey {
        class Nation extends Model {
            Long id;
            Long dialCode;
        }

        class City extends Model {
            Long id;
            final Ref<Nation> nation = Ref.empty();
        }
    }

    interface ByCode {
        class Nation extends Model {
            Long id;
            Long dialCode;
        }

        class City extends Model {
            Long id;

            @References("dialCode")
            @Column(name = "nation_id")
            final Ref<Nation> nation = Ref.empty();
        }
    }

    @Test
    void aReferenceThatMovesFromTheKeyToAnotherColumnIsADifference() {
        migrate(ByKey.class);

        apply(diff(ByCode.class));

        assertThat(diff(ByCode.class).script()).contains("NOT RUN: Its values refer to other columns");
    }

    @Test
    void aReferenceToTheKeyOverAForeignKeyToAnotherColumnIsADifference() {
        migrate(ByCode.class);

        assertThat(diff(ByKey.class).differences())
                .containsExactly("Add a foreign key from city [nation_id] to nation.");
    }

    interface Client {
        class Buyer extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    interface Unmarked {
        @Table(name = "buyer")
        class Patron extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    interface Marked {
        @Table(name = "buyer")
        @RenamedFrom("buyer")
        class Patron extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    @Test
    void aValueTableThatARenamedClassLeavesBehindIsPointedOut() {
        migrate(Client.class);

        assertThat(diff(Unmarked.class).script()).contains("Check the table buyer_tags", "@RenamedFrom");
        assertThat(migrate(Marked.class))
                .contains("Rename the table buyer_tags to patron_tags")
                .doesNotContain("NOT RUN");
    }
}
