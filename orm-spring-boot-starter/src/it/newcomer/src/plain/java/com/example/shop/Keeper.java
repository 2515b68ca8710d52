package com.example.shop;

import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import lombok.Builder;
import lombok.Getter;
import lombok.NoArgsConstructor;

/** A builder on the constructor takes the related models themselves. */
@Getter
@NoArgsConstructor
class Keeper extends Model {
    private Long id;
    private String name;
    private final Ref<Keeper> boss = Ref.empty();

    @Builder
    Keeper(String name, Keeper boss) {
        this.name = name;
        this.boss.set(boss);
    }
}
