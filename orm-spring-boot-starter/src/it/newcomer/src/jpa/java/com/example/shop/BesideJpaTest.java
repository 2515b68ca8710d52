package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest(properties = "spring.jpa.hibernate.ddl-auto=create")
class BesideJpaTest {
    @Test
    void bothKindsOfRepositoryWork(
            @Autowired Shop shop,
            @Autowired Purchases purchases,
            @Autowired Vouchers vouchers,
            @Autowired ModelManager models) {
        models.database().transaction(() -> {
            shop.sell("Ann", "tea");
            vouchers.save(new Voucher());
        });
        assertThat(List.of(
                        purchases.count(),
                        vouchers.count(),
                        models.query(Change.class).count()))
                .containsOnly(1L);
    }
}
