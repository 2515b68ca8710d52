package dev.modelorm.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.autoconfigure.OrmAutoConfiguration;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.predicate.RuntimeHintsPredicates;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.aot.ApplicationContextAotGenerator;

class HintsTest {

    @AutoConfigurationPackage
    @ImportAutoConfiguration(OrmAutoConfiguration.class)
    static class App {}

    @Test
    void aheadOfTimeProcessingRegistersWhatIsReachedByReflection() {
        try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
            TestPropertyValues.of(
                            "orm.databases.default.url=jdbc:h2:mem:hints",
                            "orm.databases.second.url=jdbc:h2:mem:hints2")
                    .applyTo(context);
            context.register(App.class);
            DefaultGenerationContext generation = new DefaultGenerationContext(
                    new NameGenerator(org.springframework.javapoet.ClassName.get(App.class)),
                    new InMemoryGeneratedFiles());
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
            assertThat(generation.getRuntimeHints())
                    .matches(RuntimeHintsPredicates.reflection().onFieldAccess(Visit.class, "page"))
                    .matches(RuntimeHintsPredicates.reflection()
                            .onType(Visit.class)
                            .withMemberCategory(MemberCategory.INVOKE_DECLARED_CONSTRUCTORS))
                    .matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Visit.Details.class, "browser"))
                    .matches(RuntimeHintsPredicates.reflection().onMethodInvocation(Model.class, "onSave"))
                    .matches(RuntimeHintsPredicates.reflection().onFieldAccess(Ref.class, "key"))
                    .matches(RuntimeHintsPredicates.resource()
                            .forResource("META-INF/services/dev.modelorm.internal.bridge.ModelOperations"));
        }
    }
}
