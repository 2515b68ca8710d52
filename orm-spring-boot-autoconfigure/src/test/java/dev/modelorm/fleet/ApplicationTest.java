package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.ModelManager;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactoryBean;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.Where;
import dev.modelorm.tenant.Tenant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.config.RuntimeBeanReference;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.core.task.SimpleAsyncTaskExecutor;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;

/** What needs a repository to be a bean of an application. */
class ApplicationTest {

    interface Fines extends ModelRepository<Fine, Long> {
        @Async
        CompletableFuture<List<Fine>> findByAmountGreaterThan(int least);

        @Async
        CompletableFuture<Long> removeByAmount(int amount);
    }

    interface Blocking extends ModelRepository<Fine, Long> {
        @Async
        List<Fine> findByAmount(int amount);
    }

    interface Misspelt extends ModelRepository<Fine, Long> {
        @Where("amuont > 1")
        List<Fine> large();
    }

    @EnableAsync
    static class Asynchronous {}

    private static final Tenant ACME = Tenant.of("firm", "acme");

    private static <R extends ModelRepository<Fine, Long>> ApplicationContextRunner application(Class<R> repository) {
        String url = TestEngine.H2.newDatabase();
        TestEngine.run(url, "create table fine(id identity primary key, firm varchar(10), amount int)");
        TestEngine.run(url, "insert into fine(firm, amount) values ('acme', 10), ('acme', 20), ('zeta', 10)");
        return Apps.runner()
                .withPropertyValues("orm.databases.default.url=" + url)
                .withUserConfiguration(Asynchronous.class)
                .withBean(
                        "fines",
                        ModelRepositoryFactoryBean.class,
                        () -> new ModelRepositoryFactoryBean<>(repository),
                        definition -> definition.getPropertyValues().add("orm", new RuntimeBeanReference(Orm.class)));
    }

    @Test
    void anAsyncMethodHasItsOwnScopeAndOnlyTheTenantThatItsExecutorCarries() {
        SimpleAsyncTaskExecutor executor = new SimpleAsyncTaskExecutor();
        application(Fines.class)
                .withBean("taskExecutor", SimpleAsyncTaskExecutor.class, () -> executor)
                .run(context -> {
                    ModelManager models = context.getBean(ModelManager.class);
                    Fines fines = context.getBean("fines", Fines.class);
                    models.asTenant(
                            ACME,
                            () -> models.inScope(() -> {
                                assertThatThrownBy(fines.findByAmountGreaterThan(0)::join)
                                        .hasCauseInstanceOf(MissingTenantException.class);

                                executor.setTaskDecorator(models.tenantTaskDecorator());
                                assertThat(fines.removeByAmount(10).join()).isOne();
                                Fine left = fines.findAll().get(0);
                                assertThat(fines.findByAmountGreaterThan(0).join())
                                        .singleElement()
                                        .isNotSameAs(left)
                                        .extracting("amount")
                                        .isEqualTo(20);
                            }));
                });
    }

    @Test
    void anAsyncMethodWithoutAFutureStopsStartUp() {
        application(Blocking.class)
                .run(context ->
                        assertThat(context).getFailure().hasMessageContaining("must return a CompletableFuture"));
    }

    @Test
    void theSchemaSettingHasDeclaredSqlChecked() {
        application(Misspelt.class)
                .withPropertyValues("orm.schema=validate")
                .run(context -> assertThat(context).getFailure().hasMessageContaining("AMUONT"));
    }
}
