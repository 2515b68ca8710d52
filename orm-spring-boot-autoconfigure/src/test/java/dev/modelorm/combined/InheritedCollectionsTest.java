package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.model.Values;
import dev.modelorm.schema.Schemas;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

/** A subclass on its superclass's table has the same rows, so a collection that it inherits must not get a second table. */
class InheritedCollectionsTest extends EngineTest {

    @Table(name = "beast")
    static class Beast extends Model {
        Long id;

        @Values
        Set<String> tags = new HashSet<>();
    }

    static class Wolf extends Beast {}

    @Table(name = "tamed")
    static class Tamed extends Beast {}

    @Table(name = "fowl")
    static class Fowl extends Model {
        Long id;

        @Values(table = "fowl_tags", ownerColumn = "fowl_id")
        Set<String> tags = new HashSet<>();

        @ManyToMany
        final List<Perch> perches = new ArrayList<>();
    }

    static class Hen extends Fowl {}

    static class Perch extends Model {
        Long id;
    }

    @Test
    void valuesInTwoTablesAreRefused() {
        assertThatThrownBy(() -> ddl(List.of(Wolf.class, Beast.class)))
                .isInstanceOf(InvalidModelException.class)
                .hasMessageContainingAll("Beast.tags", "Wolf.tags", "wolf_tags", "ownerColumn");
    }

    @Test
    void aSubclassWithItsOwnTableHasItsOwnValues() {
        assertThat(ddl(List.of(Beast.class, Tamed.class)))
                .anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("tamed_tags"));
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void linksInTwoTablesAreReported(CapturedOutput output) {
        ddl(List.of(Fowl.class, Hen.class, Perch.class));

        assertThat(output).contains("Hen.perches belong to the same rows").doesNotContain("Hen.tags");
    }

    private List<String> ddl(List<Class<? extends Model>> types) {
        restart(List.of(), "logging.level.dev.modelorm.schema=warn");
        afterwards(() -> LoggingSystem.get(getClass().getClassLoader()).setLogLevel("dev.modelorm.schema", null));
        types.forEach(context.getBean(Orm.class)::check);
        return context.getBean(Schemas.class).ddl("default", engine.type());
    }
}
