package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BrokenModelsTest {

    static class NoKey extends Model {
        String name;
    }

    static class JpaKey extends Model {
        @jakarta.persistence.Id
        Long number;
    }

    static class NoConstructor extends Model {
        Long id;

        NoConstructor(Long id) {
            this.id = id;
        }
    }

    static class OddField extends Model {
        Long id;
        Thread worker;
    }

    static class TextVersion extends Model {
        Long id;

        @Version
        String version;
    }

    static class Persons extends Model {
        Long id;
    }

    @Table(name = "person")
    static class Misspelt extends Model {
        Long id;
        String nmae;
    }

    @Test
    void eachMessageLeadsToTheFix() {
        Apps.runner().run(context -> {
            ModelManager models = context.getBean(ModelManager.class);
            models.database().execute(TestEngine.H2.spell("create table " + Person.TABLE));
            Map.of(
                            NoKey.class,
                            "mark the key's fields with @Id",
                            JpaKey.class,
                            "Import dev.modelorm.model.Id",
                            NoConstructor.class,
                            "no constructor without arguments",
                            OddField.class,
                            "OddField.worker has the type",
                            TextVersion.class,
                            "must be an int or a long",
                            Persons.class,
                            "Did you mean 'PERSON'?",
                            Misspelt.class,
                            "Did you mean 'NAME'?")
                    .forEach((type, remedy) -> assertThatThrownBy(
                                    () -> models.query(type).list())
                            .isInstanceOf(InvalidModelException.class)
                            .hasMessageContaining(remedy));
        });
    }
}
