package com.example.shop;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.List;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Getter;
import lombok.NoArgsConstructor;
import lombok.Singular;

/** A builder on the class takes the fields as they are, and leaves those that it is not given null. */
@Getter
@Builder(toBuilder = true)
@NoArgsConstructor
@AllArgsConstructor
class Stall extends Model {
    private Long id;
    private String name;
    private Ref<Keeper> keeper;

    @Builder.Default
    private Ref<Stall> market = Ref.empty();

    @HasMany
    @Singular
    private List<Stall> stands;
}
