package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Index;
import dev.modelorm.model.Model;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;
import org.junit.jupiter.api.Test;

/** Migrations of models with soft delete. */
@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class ChangedDeletionMarksTest extends DiffTest {

    interface First {
        @Index(properties = "code", unique = true)
        class Badge extends Model {
            Long id;
            String code;

            @SoftDelete(SoftDelete.Mode.STAMP)
            Instant deletedAt;
        }
    }

    interface Renamed {
        @Index(properties = "sku", unique = true)
        class Badge extends Model {
            Long id;

            @RenamedFrom("deleted_at")
            @SoftDelete(SoftDelete.Mode.STAMP)
            Instant removedAt;

            @RenamedFrom("code")
            String sku;
        }
    }

    @Test
    void aUniqueIndexStillIgnoresDeletedRowsAfterTheirMarkIsRenamed() {
        migrate(First.class);
        given("insert into badge(code, deleted_at) values ('a', current_timestamp)");

        migrate(Renamed.class);

        given("insert into badge(sku) values ('a')");
        assertThatThrownBy(() -> given("insert into badge(sku) values ('a')"))
                .isInstanceOf(IllegalStateException.class);
    }

    interface Flagged {
        class Badge extends Model {
            Long id;
            String code;

            @SoftDelete
            boolean deleted;
        }
    }

    @Test
    void aMarkInAnotherColumnComesWithAWarningThatDeletedRowsReturn() {
        migrate(Flagged.class);

        assertThat(migrate(First.class)).contains("every row that exists counts as not deleted");
    }
}
