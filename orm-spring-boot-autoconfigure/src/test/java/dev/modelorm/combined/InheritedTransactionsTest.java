package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.model.Model;
import dev.modelorm.repository.ModelRepository;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.repository.NoRepositoryBean;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

/** A repository's {@link Transactional} also covers the methods that it inherits. */
class InheritedTransactionsTest extends EngineTest {
    static class Memo extends Model {
        Long id;
    }

    @NoRepositoryBean
    interface Importing<T extends Model> extends ModelRepository<T, Long> {
        default void addAndFail(T model) {
            save(model);
            throw new IllegalStateException("failed");
        }
    }

    @Transactional
    interface Memos extends Importing<Memo> {}

    @Transactional(propagation = Propagation.MANDATORY)
    interface Strict extends ModelRepository<Memo, Long> {}

    @BeforeEach
    void createTheTable() {
        tables("memo(id {id})");
    }

    @Test
    void aMethodOfABaseInterfaceRollsBack() {
        Memos memos = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Memos.class);
        assertThatThrownBy(() -> memos.addAndFail(new Memo())).hasMessage("failed");
        assertThat(memos.count()).isZero();
    }

    @Test
    void saveObeysThePropagation() {
        Strict strict = new ModelRepositoryFactory(context.getBean(Orm.class)).getRepository(Strict.class);
        assertThatThrownBy(() -> strict.save(new Memo())).hasMessageContaining("mandatory");
    }
}
