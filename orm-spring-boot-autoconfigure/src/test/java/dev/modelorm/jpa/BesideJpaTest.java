package dev.modelorm.jpa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.Database;
import dev.modelorm.ModelManager;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.data.jpa.autoconfigure.DataJpaRepositoriesAutoConfiguration;
import org.springframework.boot.hibernate.autoconfigure.HibernateJpaAutoConfiguration;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class BesideJpaTest {

    @jakarta.persistence.Entity(name = "Shelf")
    static class Shelf {
        @jakarta.persistence.Id
        Long id = 1L;
    }

    static class Label extends Model {
        Long id;
    }

    @Test
    void eachClaimsItsOwnRepositoriesAndTheyShareATransaction() {
        Apps.runner()
                .withInitializer(Apps.scanning(getClass()))
                .withConfiguration(AutoConfigurations.of(
                        HibernateJpaAutoConfiguration.class, DataJpaRepositoriesAutoConfiguration.class))
                .withPropertyValues(
                        "orm.databases.default.url=" + TestEngine.H2.newDatabase(),
                        "spring.jpa.hibernate.ddl-auto=create")
                .run(context -> {
                    Database database = context.getBean(ModelManager.class).database();
                    database.execute("create table label(id identity primary key)");
                    Shelves shelves = context.getBean(Shelves.class);
                    Labels labels = context.getBean(Labels.class);
                    Label label = new Label();
                    Runnable saveBoth = () -> {
                        labels.save(label);
                        shelves.saveAndFlush(new Shelf());
                    };
                    new TransactionTemplate(context.getBean(JpaTransactionManager.class))
                            .executeWithoutResult(status -> {
                                saveBoth.run();
                                status.setRollbackOnly();
                            });
                    assertThat(label.isFresh()).isTrue();
                    assertThat(labels.count() + shelves.count()).isZero();

                    database.transaction(() -> {
                        saveBoth.run();
                        labels.saveAll(List.of(new Label(), new Label()));
                    });
                    assertThat(List.of(labels.count(), shelves.count())).containsExactly(3L, 1L);
                });
    }
}
