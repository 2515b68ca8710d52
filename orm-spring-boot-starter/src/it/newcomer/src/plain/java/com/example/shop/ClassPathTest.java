package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.ClassUtils;

class ClassPathTest {

    @ParameterizedTest
    @ValueSource(
            strings = {"kotlin.Unit", "kotlin.reflect.full.KClasses", "liquibase.Liquibase", "jakarta.servlet.Servlet"})
    void theStarterDoesNotBring(String type) {
        assertThat(ClassUtils.isPresent(type, null)).isFalse();
    }
}
