package dev.modelorm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.model.Version;
import dev.modelorm.schema.Schemas;
import java.time.Instant;
import java.util.List;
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

    @org.hibernate.annotations.SQLRestriction("hidden = false")
    abstract static class Restricted extends Model {
        Long id;
    }

    static class InheritsRestriction extends Restricted {}

    static class StampedByHibernate extends Model {
        Long id;

        @org.hibernate.annotations.CreationTimestamp
        Instant createdAt;
    }

    static class WithCallback extends Model {
        Long id;

        @jakarta.persistence.PrePersist
        void prepare() {}
    }

    @Test
    void anotherMappersAnnotationIsRefusedWithOurForm() {
        Map.of(
                        InheritsRestriction.class,
                        "GlobalScope",
                        StampedByHibernate.class,
                        "@Stamp(Stamp.On.CREATE)",
                        WithCallback.class,
                        "onFirstSave()")
                .forEach((type, ours) -> assertThatThrownBy(() -> ModelTypes.detached(type))
                        .isInstanceOf(InvalidModelException.class)
                        .hasMessageContainingAll("another mapper", ours));
    }

    static class Base extends Model {
        Long id;
    }

    static class Derived extends Base {}

    @Test
    void aBaseClassWithNoTableIsToldToBeAbstract() {
        Apps.runner().run(context -> {
            List.of(Base.class, Derived.class).forEach(context.getBean(Orm.class)::check);

            assertThat(context.getBean(Schemas.class).validate())
                    .filteredOn(line -> line.contains("abstract"))
                    .singleElement()
                    .asString()
                    .startsWith("Base has no table");
        });
    }
}
