package dev.modelorm.jpa;

import dev.modelorm.jpa.Entities.Stage;
import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Sequence;
import dev.modelorm.model.Table;
import dev.modelorm.model.TimeOrderedUuid;
import dev.modelorm.model.Values;
import dev.modelorm.model.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** The {@link Entities} as models, on their tables as they are. */
final class Moved {

    private Moved() {}

    record Place(String city, String zip) {}

    static class Purchase extends Model {
        @Sequence(name = "purchase_seq", blockSize = 50)
        Long id;

        @Version
        int version;

        @Column(updatable = false)
        String number;

        @Ordinal
        Stage stage;

        @Embedded(prefix = "")
        Place place;

        @Embedded
        Place billing;

        @Values
        Set<String> tags = new HashSet<>();

        @Values
        List<Place> stops = new ArrayList<>();

        @Values
        List<Integer> ratings = new ArrayList<>();

        @Values
        Map<String, BigDecimal> fees = new HashMap<>();

        @HasMany(deleteOrphans = true)
        List<Position> positions = new ArrayList<>();
    }

    @Table(name = "purchase_position")
    static class Position extends Model {
        @GeneratedBy(TimeOrderedUuid.class)
        UUID id;

        String article;

        final Ref<Purchase> purchase = Ref.empty();
    }
}
