package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.Model;
import java.util.Collections;
import org.junit.jupiter.api.Test;

/** A guarded part of an embedded value is protected even if the query left the value out. */
class UnloadedGuardedPartsTest extends EngineTest {
    record Login(String name, @Guarded String ban) {}

    static class ForumUser extends Model {
        Long id;
        String motto;

        @Embedded
        Login login;
    }

    @Test
    void fillCannotClearIt() {
        tables("forum_user(id {id}, motto varchar(9), login_name varchar(9), login_ban varchar(9))");
        sql("insert into forum_user(login_name, login_ban) values ('ann', 'spam')");
        ForumUser member = models.query(ForumUser.class).only("motto").one().orElseThrow();

        assertThatThrownBy(() -> member.fill(Collections.singletonMap("login", null)))
                .isInstanceOf(MassAssignmentException.class);
        member.save();

        assertThat(stored("select login_name, login_ban from forum_user")).containsExactly("ann spam");
    }
}
