package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.example.elsewhere.Exported;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

@ExtendWith(OutputCaptureExtension.class)
class DataRestTest {

    @Test
    void aRepositoryThatGetsNoRoutesIsNamed(CapturedOutput output) {
        new SpringApplicationBuilder(ShopApplication.class)
                .web(WebApplicationType.NONE)
                .run()
                .close();

        assertThat(output.getOut()).contains("no routes for [Purchases]", "ListEndpoints");
    }

    @Test
    void oneThatAsksForRoutesStopsStartUp(CapturedOutput output) {
        assertThatThrownBy(() -> new SpringApplicationBuilder(ShopApplication.class, Exported.Scan.class)
                        .web(WebApplicationType.NONE)
                        .run())
                .isInstanceOf(RuntimeException.class);

        assertThat(output.getOut()).contains("APPLICATION FAILED TO START", "Exported is a @RepositoryRestResource");
    }
}
