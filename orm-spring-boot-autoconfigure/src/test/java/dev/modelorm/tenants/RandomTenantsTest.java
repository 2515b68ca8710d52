package dev.modelorm.tenants;

import static dev.modelorm.query.Condition.that;
import static dev.modelorm.tenants.Shop.make;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.query.Join;
import dev.modelorm.query.Query;
import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenants.Shop.Badge;
import dev.modelorm.tenants.Shop.Cart;
import dev.modelorm.tenants.Shop.Client;
import dev.modelorm.tenants.Shop.Owned;
import dev.modelorm.tenants.Shop.Region;
import dev.modelorm.tenants.Shop.Remark;
import dev.modelorm.tenants.Shop.Sticker;
import dev.modelorm.tenants.Shop.Ware;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;

/** Two tenants with the same keys take turns in one scope. Every mark starts with its tenant's name. */
class RandomTenantsTest extends ShopTest {

    private static final List<String> CODES = List.of("1", "2", "3");

    private final Random random = new Random(4711);
    private Region region;
    private String tenant;

    @Test
    void neitherSeesNorChangesTheOthersRows() {
        region = models.save(new Region());
        List<Runnable> operations = Stream.of(reads(), writes(), onCarts())
                .flatMap(List::stream)
                .collect(Collectors.toCollection(ArrayList::new));
        models.inScope(() -> {
            for (int round = 0; round < 8; round++) {
                Collections.shuffle(operations, random);
                for (int i = 0; i < operations.size(); i++) {
                    if (i % 6 == 0) {
                        Stream.of("acme", "ACME").forEach(name -> as(name, this::restock));
                    }
                    String name = random.nextBoolean() ? "acme" : "ACME";
                    List<String> others = rowsOfAllBut(name);
                    as(name, operations.get(i));
                    assertThat(rowsOfAllBut(name)).isEqualTo(others);
                }
            }
        });
    }

    private void as(String name, Runnable work) {
        tenant = name;
        models.asTenant(Tenant.of("tenant", name), work);
    }

    private void restock() {
        models.upsertAll(
                CODES.stream().map(code -> make(Badge::new, code, mark())).toList());
        Client client = make(Client::new, code(), mark());
        client.region.set(region);
        client.badges.add(models.get(Badge.class, code()));
        models.upsert(client);
        Remark remark = make(Remark::new, code(), mark());
        remark.client.set(client);
        models.upsert(remark);
        Cart cart = make(Cart::new, code(), mark());
        cart.sticker = new Sticker(mark(), 1);
        cart.notes.addAll(List.of("common", mark()));
        models.upsert(cart);
        Ware ware = make(Ware::new, code(), mark());
        ware.cart.set(cart);
        models.upsert(ware);
    }

    private List<Runnable> reads() {
        Query<Client> clients = models.query(Client.class);
        Query<Remark> remarks = models.query(Remark.class);
        Query<Region> regions = models.query(Region.class);
        Join toClient = Join.to(Client.class).on("id", "region");
        return List.of(
                () -> own(models.find(Client.class, code()).stream()),
                () -> own(models.findAll(Client.class, CODES).stream()),
                () -> own(clients.unscoped().withDeleted().list().stream()),
                () -> own(
                        clients
                                .where(that("code").is("1").or(that("code").isNot("1")))
                                .whereRaw("1 = 0 or 1 = 1")
                                .stream()),
                () -> own(Stream.of(clients.first(), clients.last()).flatMap(Optional::stream)),
                () -> own(Stream.concat(
                        clients.page(PageRequest.of(0, 9)).stream(),
                        clients.only("mark").scroll(ScrollPosition.keyset()).stream())),
                () -> own(clients.with("remarks", "badges").list().stream()
                        .flatMap(client -> Stream.concat(client.remarks.stream(), client.badges.stream()))),
                () -> own(remarks.list().stream().map(remark -> remark.client.get())),
                () -> own(models.query(Badge.class).stream().flatMap(badge -> badge.clients.stream())),
                () -> own(region.clients.stream()),
                () -> own(database.transaction(() -> clients.forUpdate().list()).stream()),
                () -> marks(clients.pluck("mark").stream()),
                () -> marks(Stream.of(clients.min("mark"), clients.max("mark")).flatMap(Optional::stream)),
                () -> marks(remarks.select("client.mark").listAs(String.class).stream()),
                () -> marks(regions.leftJoin(toClient).pluck("client.mark").stream()),
                () -> marks(regions.rightJoin(toClient).pluck("client.mark").stream()),
                () -> marks(regions.join("clients").join("clients.badges").pluck("badges.mark").stream()),
                () -> marks(database.table("region").join(toClient).pluck("client.mark").stream()),
                () -> assertThat(regions.has("clients", that("mark").startsWith(foreign()))
                                .exists())
                        .isFalse(),
                () -> assertThat(regions.where("id")
                                .in(clients.select("region").where("mark").startsWith(foreign()))
                                .exists())
                        .isFalse(),
                () -> assertThat(clients.withDeleted().count())
                        .isEqualTo(rows("select tenant from client")
                                .filter(tenant::equals)
                                .count()),
                () -> assertThat(clients.withDeleted()
                                .join(Join.along("badges").withDeleted())
                                .count())
                        .isEqualTo(rows("select tenant from badge_client")
                                .filter(tenant::equals)
                                .count()));
    }

    private List<Runnable> writes() {
        Query<Client> clients = models.query(Client.class).everyRow();
        Query<Remark> remarks = models.query(Remark.class).everyRow();
        return List.of(
                () -> onClient(client -> client.set("mark", mark()).save()),
                () -> onClient(
                        client -> client.setExpression("mark", "?", mark()).update("mark")),
                () -> onClient(Client::delete),
                () -> onClient(Client::undelete),
                () -> onClient(Client::forceDelete),
                () -> onClient(client -> {
                    client.reload();
                    own(Stream.of(client));
                    client.badges.clear();
                    client.remarks.clear();
                    client.save();
                }),
                () -> models.saveAll(remarks.list().stream()
                        .map(remark -> remark.set("mark", mark()))
                        .toList()),
                () -> remarks.update(Map.of("mark", mark())),
                () -> remarks.orderBy("code").limit(1).update(Map.of("mark", mark())),
                () -> remarks.where("client.code").is(code()).delete(),
                remarks::delete,
                remarks::undelete,
                remarks::forceDelete,
                clients::delete,
                clients::undelete,
                () -> clients.where("code").is(code()).forceDelete(),
                () -> {
                    remarks.delete();
                    clock.advance(Duration.ofHours(1));
                    context.getBean(Schemas.class).clean(CleanUp.ofDeleted(Remark.class, Duration.ZERO));
                });
    }

    private List<Runnable> onCarts() {
        Query<Cart> carts = models.query(Cart.class);
        Query<Region> regions = models.query(Region.class);
        return List.of(
                () -> marks(carts.list().stream()
                        .flatMap(cart -> Stream.concat(cart.notes.stream(), Stream.of(cart.sticker.words())))),
                () -> marks(carts.with("notes").stream().flatMap(cart -> cart.notes.stream())),
                () -> assertThat(carts.where("notes").startsWith(foreign()).list())
                        .isEmpty(),
                () -> assertThat(carts.has("notes", that("value").startsWith(foreign()))
                                .list())
                        .isEmpty(),
                () -> assertThat(carts.where("sticker.words")
                                .startsWith(foreign())
                                .list())
                        .isEmpty(),
                () -> carts.withCount("wares")
                        .list()
                        .forEach(cart -> assertThat(cart.countOf("wares")).isEqualTo(cart.wares.size())),
                () -> assertThat(region.countOf("clients"))
                        .isEqualTo(models.query(Client.class).count()),
                () -> assertThat(regions.where("count(clients)")
                                .is(models.query(Client.class).count())
                                .count())
                        .isOne(),
                () -> own(Stream.of(models.findOrCreate(make(Badge::new, code(), mark()), "code"))),
                () -> models.saveAll(carts.list().stream().map(this::refill).toList()),
                () -> carts.everyRow().update(Map.of("sticker.words", mark())),
                () -> carts.where("notes").is("common").where("code").is(code()).forceDelete(),
                () -> carts.first().ifPresent(Cart::forceDelete));
    }

    private Cart refill(Cart cart) {
        cart.sticker = new Sticker(mark(), 2);
        cart.notes.clear();
        cart.notes.add(mark());
        cart.wares.clear();
        return cart;
    }

    private void onClient(Consumer<Client> action) {
        models.query(Client.class).withDeleted().where("code").is(code()).one().ifPresent(action);
    }

    private void own(Stream<? extends Owned> found) {
        marks(found.filter(Objects::nonNull).map(model -> model.mark));
    }

    private void marks(Stream<?> found) {
        assertThat(found.filter(Objects::nonNull))
                .allMatch(mark -> !mark.toString().startsWith(foreign()));
    }

    private List<String> rowsOfAllBut(String name) {
        return Stream.concat(
                        Stream.of("client", "remark", "badge", "badge_client", "cart", "ware")
                                .map(table -> "select * from " + table),
                        Stream.of("select tenant, cart_id, notes from cart_notes"))
                .flatMap(this::rows)
                .filter(row -> !row.startsWith(name))
                .sorted()
                .toList();
    }

    private Stream<String> rows(String query) {
        return stored(query).stream();
    }

    private String code() {
        return CODES.get(random.nextInt(CODES.size()));
    }

    private String mark() {
        return (tenant.equals("acme") ? "lower" : "upper") + random.nextInt(1000);
    }

    private String foreign() {
        return tenant.equals("acme") ? "upper" : "lower";
    }
}
