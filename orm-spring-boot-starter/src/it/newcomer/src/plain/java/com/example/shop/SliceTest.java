package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import dev.modelorm.test.Statements;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@OrmTest
class SliceTest {
    @Test
    void needsNothingButTheTestStarter(@Autowired ModelManager models) {
        Statements.of(
                        models,
                        () -> assertThat(models.query(Customer.class).list()).isEmpty())
                .assertCount(1);
    }

    @Test
    void theDataScriptFindsTheCreatedTables(@Autowired ModelManager models) {
        assertThat(models.get(Keeper.class, 100).getName()).isEqualTo("Sam");
    }
}
