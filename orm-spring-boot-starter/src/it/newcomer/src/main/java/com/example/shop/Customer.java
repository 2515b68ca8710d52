package com.example.shop;

import dev.modelorm.model.Guarded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Version;
import jakarta.validation.constraints.NotBlank;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

public class Customer extends Model {
    private Long id;

    @NotBlank
    private String name;

    @Guarded
    private int credit;

    @Version
    private int version;

    @HasMany(cascadeDelete = true)
    private List<Purchase> purchases = new ArrayList<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    private Instant deletedAt;

    public Long getId() {
        return id;
    }

    public void setId(Long id) {
        this.id = id;
    }

    public String getName() {
        return name;
    }

    public void setName(String name) {
        this.name = name;
    }

    public int getCredit() {
        return credit;
    }

    public void setCredit(int credit) {
        this.credit = credit;
    }

    public int getVersion() {
        return version;
    }

    public void setVersion(int version) {
        this.version = version;
    }

    public List<Purchase> getPurchases() {
        return purchases;
    }

    @Override
    protected void onSave() {
        name = name == null ? null : name.strip();
    }
}
