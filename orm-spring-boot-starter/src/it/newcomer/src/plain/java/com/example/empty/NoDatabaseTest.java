package com.example.empty;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ConfigurableApplicationContext;

@SpringBootTest(classes = NoDatabaseTest.Application.class, properties = "spring.config.name=none")
class NoDatabaseTest {

    @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
    static class Application {}

    @Test
    void theLibraryBacksOff(@Autowired ConfigurableApplicationContext context) {
        assertThat(context.getBeanNamesForType(ModelManager.class)).isEmpty();
    }
}
