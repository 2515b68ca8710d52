package dev.modelorm.benchmark.workload;

import dev.modelorm.benchmark.data.Contender;
import dev.modelorm.benchmark.data.Engine;
import dev.modelorm.benchmark.data.Sandbox;
import dev.modelorm.benchmark.ebean.EbeanContender;
import dev.modelorm.benchmark.hibernate.HibernateContender;
import dev.modelorm.benchmark.hibernate.SpringDataJpaContender;
import dev.modelorm.benchmark.jooq.JooqContender;
import dev.modelorm.benchmark.mybatis.MyBatisContender;
import dev.modelorm.benchmark.orm.OrmContender;
import dev.modelorm.benchmark.plain.JdbcClientContender;
import dev.modelorm.benchmark.plain.JdbcContender;
import dev.modelorm.benchmark.plain.JdbiContender;
import dev.modelorm.benchmark.springdata.SpringDataContender;

/** The contenders by name. */
public enum Library {
    /** As a contender it meets itself, which shows the error of the method. */
    JDBC("JDBC against itself"),
    JDBC_CLIENT("JdbcClient"),
    HIBERNATE("Hibernate"),
    SPRING_DATA_JPA("Spring Data JPA"),
    SPRING_DATA_JDBC("Spring Data JDBC"),
    JDBI("Jdbi"),
    JOOQ("jOOQ"),
    MYBATIS("MyBatis"),
    EBEAN("Ebean"),
    MODEL_ORM("Model ORM");

    public final String label;

    Library(String label) {
        this.label = label;
    }

    boolean runs(Workload workload, Engine engine) {
        return switch (this) {
            case MODEL_ORM -> true;
            case SPRING_DATA_JPA -> workload == Workload.DERIVED && engine.hasPeers();
            default -> workload != Workload.DERIVED && workload != Workload.LAZY_GRAPH && engine.hasPeers();
        };
    }

    Contender start(Sandbox database) {
        return switch (this) {
            case JDBC -> new JdbcContender(database);
            case JDBC_CLIENT -> new JdbcClientContender(database);
            case HIBERNATE -> new HibernateContender(database);
            case SPRING_DATA_JPA -> new SpringDataJpaContender(database);
            case SPRING_DATA_JDBC -> new SpringDataContender(database);
            case JDBI -> new JdbiContender(database);
            case JOOQ -> new JooqContender(database);
            case MYBATIS -> new MyBatisContender(database);
            case EBEAN -> new EbeanContender(database);
            case MODEL_ORM -> new OrmContender(database);
        };
    }
}
