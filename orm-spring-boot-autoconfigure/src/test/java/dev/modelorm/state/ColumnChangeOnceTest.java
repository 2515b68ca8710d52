package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Column;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.util.Locale;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code onColumnChange} sees each value once, by whichever way it gets to the row. */
class ColumnChangeOnceTest extends EngineTest {
    static class Login extends Model {
        Long id;
        String name;
        String secret;

        @Column(updatable = false)
        String origin;

        final Ref<Login> heir = Ref.empty();

        @SoftDelete
        boolean deleted;

        transient Consumer<Login> whenDeleted;

        @Override
        protected Object onColumnChange(String property, Object value) {
            return switch (property) {
                case "secret" -> value == null ? null : "#" + value;
                case "name" -> value == null ? null : ((String) value).toLowerCase(Locale.ROOT);
                default -> value;
            };
        }

        @Override
        protected void onDelete() {
            if (whenDeleted != null) {
                whenDeleted.accept(this);
            }
        }
    }

    private Login ann;

    @BeforeEach
    void storeOneLogin() {
        tables(
                "login(id {id}, name varchar(9), secret varchar(9), origin varchar(9), heir_id bigint, deleted boolean)");
        ann = models.save(login("ann", "old"));
    }

    private static Login login(String name, String secret) {
        Login login = new Login();
        login.name = name;
        login.secret = secret;
        return login;
    }

    private String secret() {
        return String.join(", ", stored("select secret from login"));
    }

    @Test
    void aSerializedModelRemembersWhatTheHookHasSeen() {
        ann.set("secret", "new");

        models.save(serializedCopy(ann));

        assertThat(secret()).isEqualTo("#new");
    }

    @Test
    void aModelThatIsUpsertedAfterItsRowHasGoneKeepsItsStoredValue() {
        ann.forceDelete();

        models.upsert(ann);

        assertThat(secret()).isEqualTo("#old");
    }

    @Test
    void anUpsertLooksForTheValueThatTheHookReturns() {
        models.upsert(login("ANN", "new"), "name");

        assertThat(secret()).isEqualTo("#new");
    }

    @Test
    void aValueThatWasUndoneIsSeenAgainWhenItIsAssignedAgain() {
        ann.set("secret", "new");
        ann.undo();
        ann.secret = "#new";

        ann.save();

        assertThat(secret()).isEqualTo("##new");
    }

    @Test
    void aValueThatOnDeleteAssignsIsSeen() {
        ann.whenDeleted = login -> login.secret = "none";

        ann.delete();

        assertThat(secret()).isEqualTo("#none");
    }

    @Test
    void aRollbackOfThatDeleteLeavesTheEarlierEditSeen() {
        ann.set("secret", "new");
        ann.whenDeleted = login -> login.secret = "none";

        rolledBack(ann::delete);
        ann.save();

        assertThat(secret()).isEqualTo("#new");
    }

    @Test
    void onDeleteCannotChangeAColumnThatIsNotUpdatable() {
        ann.whenDeleted = login -> login.origin = "web";

        assertThatThrownBy(ann::delete).hasMessageContaining("Login.origin");
    }

    @Test
    void onDeleteCannotPointAtAModelWithNoRow() {
        ann.whenDeleted = login -> login.heir.set(new Login());

        assertThatThrownBy(ann::delete).hasMessageContaining("Save that model first");
    }
}
