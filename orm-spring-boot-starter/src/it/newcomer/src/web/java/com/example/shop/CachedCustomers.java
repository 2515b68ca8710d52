package com.example.shop;

import dev.modelorm.repository.ModelRepository;
import org.springframework.cache.annotation.Cacheable;

interface CachedCustomers extends ModelRepository<Customer, Long> {

    @Cacheable(cacheNames = "customers", cacheManager = "byReference")
    Customer findByName(String name);

    @Cacheable(cacheNames = "customers", cacheManager = "byValue")
    Customer getByName(String name);
}
