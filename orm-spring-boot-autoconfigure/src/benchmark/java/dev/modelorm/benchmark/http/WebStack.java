package dev.modelorm.benchmark.http;

import dev.modelorm.ModelManager;
import dev.modelorm.benchmark.harness.StarterJars;
import dev.modelorm.benchmark.hibernate.JpaPages;
import dev.modelorm.benchmark.orm.OrmPages;
import dev.modelorm.benchmark.plain.JdbcClientPages;
import dev.modelorm.benchmark.web.Pages;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What the web application is built on. */
enum WebStack {
    JDBC_CLIENT("JdbcClient", JdbcClientPages.class),
    JPA("Spring Data JPA", JpaPages.class),
    MODEL_ORM("Model ORM", OrmPages.class);

    final String label;
    final Class<? extends Pages> configuration;

    WebStack(String label, Class<? extends Pages> configuration) {
        this.label = label;
        this.configuration = configuration;
    }

    /** Only the jars that such an application has, so that Spring Boot configures it as it would a real one. */
    String classPath() throws IOException {
        List<String> artifacts =
                new ArrayList<>(List.of("postgresql", "spring-boot-starter-webmvc", "spring-boot-starter-actuator"));
        artifacts.addAll(
                switch (this) {
                    case JDBC_CLIENT -> List.of("spring-boot-starter-jdbc");
                    case JPA -> List.of("spring-boot-starter-data-jpa");
                    case MODEL_ORM ->
                        List.of(
                                "spring-boot-starter-jdbc",
                                "spring-boot-starter-validation",
                                "spring-data-commons",
                                "spring-boot-data-commons");
                });
        List<Path> entries = new ArrayList<>(List.of(StarterJars.location(configuration)));
        if (this == MODEL_ORM) {
            entries.add(StarterJars.location(ModelManager.class));
        }
        entries.addAll(new StarterJars().of(artifacts));
        return StarterJars.join(entries);
    }
}
