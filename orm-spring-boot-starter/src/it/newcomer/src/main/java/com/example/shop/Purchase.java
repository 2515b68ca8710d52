package com.example.shop;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;

public class Purchase extends Model {
    private Long id;
    private String item;
    private final Ref<Customer> customer = Ref.empty();

    @SoftDelete(SoftDelete.Mode.STAMP)
    private Instant deletedAt;

    public Long getId() {
        return id;
    }

    public void setId(Long id) {
        this.id = id;
    }

    public String getItem() {
        return item;
    }

    public void setItem(String item) {
        this.item = item;
    }

    public Customer getCustomer() {
        return customer.get();
    }
}
