package dev.modelorm.formats;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.util.ArrayList;
import java.util.List;

/** Edits that are reached through relations, as format 2 serializes them. Its fixture was made from this class, so it never changes. */
class Casket extends Model {
    private static final long serialVersionUID = 1;

    static class Coin extends Model {
        private static final long serialVersionUID = 1;

        Long id;
        final Ref<Casket> casket = Ref.empty();
    }

    static class Lid extends Model {
        private static final long serialVersionUID = 1;

        Long id;
        String engraving;
        final Ref<Casket> casket = Ref.empty();
    }

    Long id;

    @HasOne
    final Ref<Lid> lid = Ref.empty();

    @HasMany(deleteOrphans = true)
    List<Coin> coins = new ArrayList<>();
}
