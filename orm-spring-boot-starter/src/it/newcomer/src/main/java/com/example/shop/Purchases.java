package com.example.shop;

import dev.modelorm.repository.ModelRepository;
import java.util.List;

public interface Purchases extends ModelRepository<Purchase, Long> {
    List<Purchase> findByCustomerName(String name);
}
