package dev.modelorm.tenants;

import dev.modelorm.harness.EngineTest;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;

abstract class ShopTest extends EngineTest {

    @AutoConfigurationPackage
    static class Scan {}

    @BeforeEach
    final void createShop() {
        Stream.of(
                        "cart",
                        "cart_notes",
                        "ware",
                        "region",
                        "client",
                        "remark",
                        "badge",
                        "badge_client",
                        "preferences",
                        "login",
                        "banner")
                .forEach(this::dropAfterwards);
        restart(List.of(Scan.class), "orm.schema=create", "orm.query-cache.enabled=true");
    }
}
