package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.test.OrmTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

@OrmTest
class LiquibaseTest {

    @Test
    void eachDatabasesChangelogRunsInTheSlice(@Autowired ModelManager models) {
        assertThat(models.database().table("coupon").count()).isOne();
        assertThat(models.database("history").table("archive").count()).isOne();
    }
}
