package dev.modelorm.tenants;

import static dev.modelorm.tenants.Shop.A;
import static dev.modelorm.tenants.Shop.B;
import static dev.modelorm.tenants.Shop.make;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.error.MissingTenantException;
import dev.modelorm.error.WrongTenantException;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.query.Query;
import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import dev.modelorm.tenants.Shop.Client;
import dev.modelorm.tenants.Shop.Preferences;
import dev.modelorm.tenants.Shop.Region;
import dev.modelorm.tenants.Shop.Remark;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.util.Assert;
import tools.jackson.databind.json.JsonMapper;

class TenantsTest extends ShopTest {

    static class Login extends Model {
        Long id;

        @TenantColumn
        String tenant;

        String email;
        final Ref<Login> invitedBy = Ref.empty();
    }

    static class AlwaysA implements TenantResolver {
        @Override
        public Optional<Tenant> current() {
            return Optional.of(A);
        }
    }

    private Client client(Tenant tenant, String mark) {
        Client client = make(Client::new, "c1", mark);
        client.remarks.add(make(Remark::new, "r1", mark));
        return models.asTenant(tenant, () -> models.save(client));
    }

    @Test
    void nothingRunsWithoutATenant() {
        Client client = client(A, "a");
        Query<Client> all = models.query(Client.class).unscoped().everyRow();
        assertThat(statements(() -> Stream.<Runnable>of(
                                all::list,
                                all::count,
                                all::delete,
                                all::stream,
                                () -> models.find(Client.class, "c1"),
                                () -> models.save(new Client()),
                                client::reload,
                                client::delete,
                                client.badges::clear,
                                () -> models.query(Region.class).has("clients").list(),
                                () -> models.upsert(new Client()))
                        .forEach(call -> assertThatThrownBy(call::run).isInstanceOf(MissingTenantException.class))))
                .isEmpty();
        assertThatThrownBy(() -> models.acrossTenants(() -> Assert.state(all.count() != 1, "stop")))
                .hasMessage("stop");
        assertThatThrownBy(all::count).isInstanceOf(MissingTenantException.class);
        assertThatThrownBy(() -> models.asTenant(A, () -> models.single(Preferences.class)))
                .hasMessageContaining("Preferences.branch");
    }

    @Test
    void aModelStaysWithItsTenant() {
        Client client = client(A, "a");
        client(B, "b");
        client.mark = "edited";
        Client planted = make(Client::new, "c2", "x");
        planted.tenant = "acme";
        Remark linked = make(Remark::new, "r2", "x");
        linked.client.set(client);
        models.asTenant(
                B,
                () -> Stream.<Runnable>of(
                                client::save,
                                client::delete,
                                client::forceDelete,
                                client::reload,
                                client.badges::clear,
                                () -> models.upsert(client),
                                () -> models.save(planted),
                                () -> models.save(linked),
                                () -> models.query(Client.class).everyRow().update(Map.of("tenant", "acme")))
                        .forEach(call -> assertThatThrownBy(call::run).isInstanceOf(WrongTenantException.class)));
        assertThatThrownBy(() -> client.fill(Map.of("TENANT", "x"))).isInstanceOf(MassAssignmentException.class);
        client.tenant = "ACME";
        assertThatThrownBy(() -> models.acrossTenants(client::save)).isInstanceOf(WrongTenantException.class);
        assertThat(stored("select tenant, mark from client")).containsExactlyInAnyOrder("acme a", "ACME b");
    }

    @Test
    void acrossTenantsRowsWithOneKeyStayApart() {
        client(A, "a");
        client(B, "b");
        models.acrossTenants(() -> models.inScope(() -> {
            List<Client> both = models.query(Client.class).orderBy("mark").list();
            assertThat(both)
                    .extracting(client ->
                            client.remarks.stream().map(remark -> remark.mark).toList())
                    .containsExactly(List.of("a"), List.of("b"));
            assertThat(models.query(Client.class).where("remarks.mark").is("a").count())
                    .isOne();
            assertThatThrownBy(() -> models.find(Client.class, "c1")).hasMessageContaining("as one tenant");
            assertThatThrownBy(() -> models.save(new Client())).isInstanceOf(MissingTenantException.class);
            both.get(0).set("mark", "a2").save();
            both.get(1).delete();
        }));
        assertThat(
                        stored(
                                "select mark from client where deleted_at is null union all select mark from remark where deleted_at is null"))
                .containsExactly("a2", "a");
    }

    @Test
    void inATableWithGlobalKeysAnotherTenantsRowGivesNothingAway() {
        database.execute("drop table login");
        tables("login(id {id}, tenant varchar(9), email varchar(9) unique, invited_by_id bigint)");
        Login theirs = models.asTenant(B, () -> models.create(Login.class, Map.of("email", "e")));
        models.asTenant(A, () -> {
            assertThat(models.create(Login.class, Map.of("invitedBy", theirs.id))
                            .invitedBy
                            .get())
                    .isNull();
            assertThatThrownBy(() -> models.upsert(new Login().set("email", "e"), "email"))
                    .isInstanceOf(DuplicateKeyException.class);
            assertThatThrownBy(() -> models.upsert(new Login().set("id", theirs.id)))
                    .isInstanceOf(DuplicateKeyException.class);
        });
        assertThat(stored("select tenant from login where email = 'e'")).containsExactly("ACME");
    }

    @Test
    void aRaceForTheSingleRowLeavesOneWithBothEdits() {
        CyclicBarrier bothFresh = new CyclicBarrier(2);
        inParallel(
                2,
                thread -> models.asTenant(A.and("branch", 7), () -> {
                    Preferences preferences = models.single(Preferences.class);
                    assertThatCode(() -> bothFresh.await(20, TimeUnit.SECONDS)).doesNotThrowAnyException();
                    preferences.set(thread == 0 ? "colour" : "font", "set").save();
                }));
        assertThat(stored("select * from preferences")).containsExactly("acme 7 set set");
        assertThat(models.asTenant(A.and("branch", 8), () -> models.single(Preferences.class))
                        .isFresh())
                .isTrue();
    }

    @Test
    void aResolverGivesTheTenantAndTheDecoratorCarriesItAlone() {
        client(A, "a");
        client(B, "b");
        restart(List.of(AlwaysA.class));
        assertThat(models.get(Client.class, "c1").mark).isEqualTo("a");
        models.asTenant(
                B,
                () -> models.inScope(() -> {
                    Client mine = models.get(Client.class, "c1");
                    Runnable task = models.tenantTaskDecorator()
                            .decorate(() -> assertThat(models.get(Client.class, "c1"))
                                    .isNotSameAs(mine)
                                    .extracting(client -> client.mark)
                                    .isEqualTo("b"));
                    inParallel(1, thread -> task.run());
                }));
    }

    @Test
    void aSharedModelShowsEachTenantItsOwnChildrenOnly() {
        JsonMapper json = context.getBean(JsonMapper.class);
        Region region = new Region();
        region.clients.add(make(Client::new, "c1", "of A"));
        models.asTenant(
                A,
                () -> assertThat(json.writeValueAsString(models.save(region))).contains("of A"));
        models.asTenant(B, () -> {
            assertThat(json.writeValueAsString(region) + region.toMap()).doesNotContain("of A");
            assertThat(region.clients).isEmpty();
        });
    }

    @Test
    void noRelationTiesTwoTenantsTogether() {
        Client theirs = client(A, "a");
        Shop.Badge badge = models.asTenant(A, () -> models.save(make(Shop.Badge::new, "b1", "a")));
        Client mine = client(B, "b");
        models.asTenant(B, () -> {
            mine.badges.add(badge);
            assertThatThrownBy(mine::save).isInstanceOf(WrongTenantException.class);
            mine.undo();
            mine.remarks.add(make(Remark::new, "r9", "b"));
        });
        models.acrossTenants(() -> {
            mine.remarks.get(1).tenant = "acme";
            assertThatThrownBy(mine::save).isInstanceOf(WrongTenantException.class);
            assertThatThrownBy(() -> models.upsert(make(Client::new, theirs.code, "x")))
                    .isInstanceOf(MissingTenantException.class);
        });
        assertThat(stored("select mark from client union all select mark from remark"))
                .containsExactlyInAnyOrder("a", "a", "b", "b");
    }

    static class Banner extends Model {
        Long id;
        final Ref<Client> sponsor = Ref.empty();
    }

    @Test
    void aSharedModelsReferenceIsSeenByItsTenantOnly() {
        Banner banner = new Banner();
        banner.sponsor.set(client(A, "a"));
        assertThat(models.asTenant(A, () -> models.save(banner).sponsor.get()).mark)
                .isEqualTo("a");
        assertThat(models.asTenant(B, banner.sponsor::get)).isNull();
    }
}
