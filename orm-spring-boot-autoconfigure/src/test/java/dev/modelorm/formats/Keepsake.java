package dev.modelorm.formats;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Values;
import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What format 2 added. Its fixtures were made from this class, so it never changes. */
class Keepsake extends Model {

    private static final long serialVersionUID = 1;

    enum Metal {
        GOLD,
        SILVER
    }

    record Size(int width, Integer height) implements Serializable {}

    Long id;

    @Ordinal
    Metal metal;

    @EpochMillis
    Instant foundAt;

    @Embedded
    Size size;

    @Values
    Set<String> tags = new LinkedHashSet<>();

    @Values
    List<Size> boxes = new ArrayList<>();

    @Values
    Map<Metal, Integer> grams = new LinkedHashMap<>();

    final Ref<Keepsake> whole = Ref.empty();

    @HasMany
    List<Keepsake> parts = new ArrayList<>();
}
