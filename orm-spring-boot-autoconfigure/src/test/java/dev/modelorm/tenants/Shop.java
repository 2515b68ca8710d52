package dev.modelorm.tenants;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.OnePerTenant;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Tenants' models whose keys are assigned, so that two tenants can use the same ones. */
final class Shop {

    static final Tenant A = Tenant.of("tenant", "acme");

    /** Differs from the other only in letter case, which some collations ignore. */
    static final Tenant B = Tenant.of("tenant", "ACME");

    private Shop() {}

    abstract static class Owned extends Model {
        @TenantColumn
        String tenant;

        @Id
        String code;

        String mark;

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Client extends Owned {
        final Ref<Region> region = Ref.empty();

        @HasMany(cascadeDelete = true)
        List<Remark> remarks = new ArrayList<>();

        @ManyToMany
        List<Badge> badges = new ArrayList<>();
    }

    static class Remark extends Owned {
        final Ref<Client> client = Ref.empty();
    }

    static class Badge extends Owned {
        @ManyToMany
        List<Client> clients = new ArrayList<>();
    }

    record Sticker(String words, Integer size) {}

    static class Cart extends Owned {
        @Embedded
        Sticker sticker;

        @Values
        Set<String> notes = new HashSet<>();

        @HasMany(deleteOrphans = true)
        List<Ware> wares = new ArrayList<>();
    }

    static class Ware extends Owned {
        final Ref<Cart> cart = Ref.empty();
    }

    static class Region extends Model {
        Long id;

        @HasMany
        List<Client> clients = new ArrayList<>();
    }

    @OnePerTenant
    static class Preferences extends Model {
        @TenantColumn
        String tenant;

        @TenantColumn
        long branch;

        String colour;
        String font;
    }

    static <T extends Owned> T make(Supplier<T> constructor, String code, String mark) {
        T model = constructor.get();
        model.code = code;
        model.mark = mark;
        return model;
    }
}
