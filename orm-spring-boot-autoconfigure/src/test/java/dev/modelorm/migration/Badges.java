package dev.modelorm.migration;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Index;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Table;
import dev.modelorm.model.Values;
import jakarta.validation.constraints.NotNull;
import java.util.List;
import java.util.Map;

/** Models with each kind of relation, in a package that no application scans. */
public final class Badges {

    private Badges() {}

    @Index(properties = "mail", unique = true)
    public static class Owner extends Model {
        Long id;

        @RenamedFrom("email")
        String mail;

        @HasOne
        final Ref<Badge> badge = Ref.empty();

        @ManyToMany
        List<Badge> wishes;
    }

    record Extent(int width) {}

    public static class Badge extends Model {
        Long id;
        byte[] pk;

        @NotNull
        final Ref<Owner> owner = Ref.empty();

        final Ref<Badge> parent = Ref.empty();

        @ManyToMany
        List<Owner> wishers;

        @Embedded
        Extent size;

        @Values
        Map<String, Integer> scores;
    }

    @Table(database = "other")
    public static class Remark extends Model {
        Long id;
    }
}
