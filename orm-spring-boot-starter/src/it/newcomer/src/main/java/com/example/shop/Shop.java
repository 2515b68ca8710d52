package com.example.shop;

import dev.modelorm.ModelManager;
import dev.modelorm.event.ModelSaved;
import java.util.List;
import java.util.Map;
import org.springframework.stereotype.Service;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.event.TransactionalEventListener;

@Service
public class Shop {
    private final ModelManager models;

    Shop(ModelManager models) {
        this.models = models;
    }

    @Transactional
    public Customer sell(String name, String item) {
        return models.create(Customer.class, Map.of("name", name, "purchases", List.of(Map.of("item", item))));
    }

    @TransactionalEventListener
    public void record(ModelSaved<Customer> event) {
        models.create(Change.class, Map.of("text", event.model().getName()));
    }
}
