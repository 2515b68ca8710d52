package com.example.shop;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

public class Customer extends Model {
    private Long id;

    @NotBlank
    private String name;

    @HasMany(cascadeDelete = true)
    private List<Purchase> purchases = new ArrayList<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    private Instant deletedAt;

    public Long getId() {
        return id;
    }

    public String getName() {
        return name;
    }

    public List<Purchase> getPurchases() {
        return purchases;
    }

    @Override
    protected void onSave() {
        name = name == null ? null : name.strip();
    }
}
