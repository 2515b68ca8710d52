package dev.modelorm;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.modelorm.internal.state.Checkpoint;
import dev.modelorm.internal.state.Loading;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationFill;
import dev.modelorm.internal.state.RelationRevision;
import dev.modelorm.internal.state.Revision;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.internal.state.ValueFill;
import dev.modelorm.internal.state.ValueRevision;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.modelorm");

    private static final List<String> OPTIONAL_FEATURES = List.of(".web", ".settings", ".form", ".test");

    /** A package may use those on later lines, and others on its own. */
    private static final List<List<String>> LAYERS = List.of(
            List.of(".autoconfigure"),
            List.of(
                    ".internal.boot.feature",
                    ".internal.boot.command",
                    ".internal.boot.monitoring",
                    ".internal.boot.schema"),
            List.of(".internal.boot.mvc", ".internal.boot.pool", ".internal.boot.scan"),
            List.of(".internal.boot.settings", ".internal.boot.context"),
            OPTIONAL_FEATURES,
            List.of(".internal.repository", ".internal.manager", ".internal.json"),
            List.of(".internal.migration", ".internal.generator"),
            List.of(".internal.read", ".internal.write", ".internal.relation", ".internal.schema"),
            List.of(".internal.input", ".internal.output"),
            List.of(".internal.scope", ".internal.validation"),
            List.of(".internal.state"),
            List.of(".internal.jdbc"),
            List.of(".internal.sql"),
            List.of(".internal.mapping"),
            List.of(".internal.dialect", ".internal.type"),
            List.of(
                    "",
                    ".model",
                    ".query",
                    ".repository",
                    ".tenant",
                    ".event",
                    ".schema",
                    ".internal.bridge",
                    ".internal.criteria",
                    ".internal.getter",
                    ".internal.options",
                    ".validation",
                    ".error",
                    ".internal.support"));

    private static String[] packages(List<List<String>> layers) {
        return layers.stream()
                .flatMap(List::stream)
                .map(name -> "dev.modelorm" + name)
                .toArray(String[]::new);
    }

    @Test
    void importsPointDown() {
        classes().should().resideInAnyPackage(packages(LAYERS)).check(LIBRARY);
        for (int i = 1; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(0, i)))
                    .allowEmptyShould(true)
                    .check(LIBRARY);
        }
    }

    @Test
    void noTwoPackagesImportEachOther() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(LIBRARY);
    }

    @Test
    void optionalFeaturesUseThePublicApiAlone() {
        noClasses()
                .that()
                .resideInAnyPackage(packages(List.of(OPTIONAL_FEATURES)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.modelorm.internal..")
                .allowEmptyShould(true)
                .check(LIBRARY);
    }

    @Test
    void onlyTheAutoConfigurationAndTheTestSliceKnowBoot() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..autoconfigure", "..internal.boot.*", "..test")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework.boot..")
                .check(LIBRARY);
    }

    @Test
    void statementsRunInOnePlace() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..internal.jdbc", "..internal.dialect")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(Statement.class)
                .check(LIBRARY);
    }

    @Test
    void staticFieldsAreFinal() {
        fields().that().areStatic().should().beFinal().check(LIBRARY);
    }

    /** A monitor that is held during a call to the database would pin a virtual thread. */
    @Test
    void noMethodIsSynchronized() {
        noMethods().should().haveModifier(JavaModifier.SYNCHRONIZED).check(LIBRARY);
    }

    @Test
    void stateHasNoFieldThatOthersCouldChange() {
        fields().that()
                .areDeclaredInClassesThat()
                .resideInAPackage("..internal.state")
                .and()
                .areNotStatic()
                .should()
                .notBePublic()
                .andShould()
                .notBeProtected()
                .check(LIBRARY);
    }

    @Test
    void aModelsStateOnlyAnswersQuestions() {
        noMethods()
                .that()
                .arePublic()
                .and()
                .areDeclaredInClassesThat()
                .belongToAnyOf(ModelState.class, ToOne.class, ToMany.class)
                .and()
                .haveNameNotMatching("require.*")
                .should()
                .haveRawReturnType(void.class)
                .check(LIBRARY);
    }

    @Test
    void eachTransitionBelongsToOnePart() {
        Map.of(
                        Loading.class,
                        "..internal.read",
                        Revision.class,
                        "..internal.write",
                        RelationRevision.class,
                        "..internal.write",
                        RelationFill.class,
                        "..internal.relation",
                        ValueFill.class,
                        "..internal.relation",
                        ValueRevision.class,
                        "..internal.write",
                        Checkpoint.class,
                        "..internal.scope")
                .forEach((transition, part) -> noClasses()
                        .that()
                        .resideOutsideOfPackages("..internal.state", part)
                        .should()
                        .accessClassesThat()
                        .belongToAnyOf(transition)
                        .check(LIBRARY));
    }
}
