package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.tenant.Tenant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A tenant's new single row that another request has stored first. */
class MergedSinglesTest extends EngineTest {
    @OnePerTenant
    static class Profile extends Model {
        @TenantColumn
        String company;

        int logins;

        @Values
        Set<String> languages = new HashSet<>(Set.of("en"));
    }

    @BeforeEach
    void createTables() {
        tables(
                "profile(company varchar(9) primary key, logins int)",
                "profile_languages(company varchar(9), languages varchar(9))");
    }

    private void saveSecond(Consumer<Profile> edit) {
        models.asTenant(Tenant.of("company", "acme"), () -> {
            Profile first = models.single(Profile.class);
            Profile second = models.single(Profile.class);
            first.logins = 5;
            first.languages.add("de");
            models.save(first);
            edit.accept(second);
            rolledBack(() -> models.save(second));
            models.save(second);
            assertThat(second.languages)
                    .containsExactlyInAnyOrderElementsOf(stored("select languages from profile_languages"));
        });
    }

    @Test
    void itsValuesAreAddedToTheStoredOnes() {
        saveSecond(profile -> profile.languages.add("fr"));

        assertThat(stored("select languages from profile_languages order by 1")).containsExactly("de", "en", "fr");
    }

    @Test
    void itsInitialValuesReplaceNothing() {
        saveSecond(profile -> profile.logins = 1);

        assertThat(stored("select languages from profile_languages order by 1")).containsExactly("de", "en");
    }

    @Test
    void itsExpressionIsAppliedToTheStoredValue() {
        saveSecond(profile -> profile.setExpression("logins", "logins + 1"));

        assertThat(stored("select logins from profile")).containsExactly("6");
    }
}
