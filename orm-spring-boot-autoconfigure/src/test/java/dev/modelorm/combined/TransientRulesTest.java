package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.Rule;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A rule applies to a field that is no column, as a Bean Validation constraint does. */
class TransientRulesTest extends EngineTest {

    static class Signup extends Model {
        Long id;
        String name;

        @Rule("required")
        transient String terms;
    }

    static class HashingSignup extends Model {
        Long id;
        String name;

        @Rule(value = "minLength", args = "8")
        transient String password;

        @Override
        protected void onSave() {
            name = "hashed";
            password = null;
        }
    }

    @BeforeEach
    void createTables() {
        tables("signup(id {id}, name varchar(9))", "hashing_signup(id {id}, name varchar(9))");
    }

    @Test
    void aNewModelIsChecked() {
        assertThatThrownBy(() -> models.save(new Signup()))
                .isInstanceOfSatisfying(
                        ModelValidationException.class,
                        e -> assertThat(e.errors().asMap()).containsOnlyKeys("terms"));
    }

    @Test
    void aLoadedModelIsCheckedOnceTheFieldHasAValue() {
        sql("insert into signup(name) values ('a')");
        Signup signup = models.get(Signup.class, 1);
        signup.name = "b";
        signup.save();

        signup.terms = " ";

        assertThat(signup.validate().asMap()).containsOnlyKeys("terms");
    }

    @Test
    void aHookMayClearTheField() {
        HashingSignup signup = new HashingSignup();
        signup.password = "short";
        assertThat(signup.validate().asMap()).containsOnlyKeys("password");

        signup.password = "long enough";
        models.save(signup);

        assertThat(stored("select name from hashing_signup")).containsExactly("hashed");
    }
}
