package dev.modelorm.benchmark.startup;

import java.util.List;

/** The applications whose start is timed. */
enum Application {
    JDBC("JDBC starter", 0),
    SPRING_DATA_JDBC("Spring Data JDBC, 3 models", 3),
    SPRING_DATA_JDBC_FULL("The same with the validation and Jackson starters", 3),
    JPA("Spring Data JPA, 3 models", 3),
    MODEL_ORM("Model ORM, 3 models", 3),
    MODEL_ORM_200("Model ORM, 200 models", 200);

    final String label;
    final int models;

    Application(String label, int models) {
        this.label = label;
        this.models = models;
    }

    boolean usesModelOrm() {
        return this == MODEL_ORM || this == MODEL_ORM_200;
    }

    /** The artifacts that its POM would name. For Model ORM, those that its starter brings. */
    List<String> dependencies() {
        return switch (this) {
            case JDBC -> List.of("h2", "spring-boot-starter-jdbc");
            case SPRING_DATA_JDBC -> List.of("h2", "spring-boot-starter-data-jdbc");
            case SPRING_DATA_JDBC_FULL ->
                List.of(
                        "h2",
                        "spring-boot-starter-data-jdbc",
                        "spring-boot-starter-validation",
                        "spring-boot-starter-jackson");
            case JPA -> List.of("h2", "spring-boot-starter-data-jpa");
            case MODEL_ORM, MODEL_ORM_200 ->
                List.of(
                        "h2",
                        "spring-boot-starter-jdbc",
                        "spring-boot-starter-validation",
                        "spring-boot-starter-jackson",
                        "spring-data-commons",
                        "spring-boot-data-commons");
        };
    }
}
