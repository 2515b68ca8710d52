package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.References;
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
}
