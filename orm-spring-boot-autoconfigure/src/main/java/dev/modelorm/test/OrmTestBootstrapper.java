package dev.modelorm.test;

import static java.util.Objects.requireNonNull;

import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.test.autoconfigure.TestSliceTestContextBootstrapper;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Starts the application for an {@link OrmTest}, with its databases replaced. */
final class OrmTestBootstrapper extends TestSliceTestContextBootstrapper<OrmTest> {

    @Override
    protected String[] getProperties(Class<?> testClass) {
        OrmTest test = requireNonNull(TestContextAnnotationUtils.findMergedAnnotation(testClass, OrmTest.class));
        return Stream.of(
                        Stream.of(
                                "orm.embedded.enabled=true",
                                "orm.embedded.except=" + String.join(",", test.realDatabases())),
                        test.realDatabases().length == 0 ? Stream.of("orm.schema=create") : Stream.<String>empty(),
                        Stream.of(test.properties()))
                .flatMap(Function.identity())
                .toArray(String[]::new);
    }
}
