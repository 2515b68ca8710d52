package com.example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.repository.ModelRepository;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;

@SpringBootTest
class ShopTest {
    @Test
    void sellsDeletesAndRestores(
            @Autowired Shop shop, @Autowired Purchases purchases, @Autowired ModelRepository<Change, Long> changes) {
        Customer ann = shop.sell(" Ann ", "tea");
        assertThat(purchases.findByCustomerName("Ann").get(0).getCustomer().getId())
                .isEqualTo(ann.getId());
        assertThat(changes.query().pluck("text")).containsExactly("Ann");
        ann.delete();
        assertThat(purchases.count()).isZero();
        ann.undelete();
        assertThat(purchases.count()).isOne();
    }
}
