package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.autoconfigure.json.JsonTest;
import tools.jackson.databind.json.JsonMapper;

@JsonTest
class JsonSliceTest {

    @Test
    void hasTheLibrarysModule(@Autowired JsonMapper json) {
        assertThat(json.writeValueAsString(json.readValue("{\"credit\":9}", Customer.class)))
                .contains("\"credit\":0")
                .doesNotContain("fresh");
    }
}
