package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.manager.Orm;
import dev.modelorm.internal.repository.ModelRepositoryFactory;
import dev.modelorm.query.Query;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.BeforeEach;
import org.springframework.data.repository.Repository;
import org.springframework.mock.env.MockEnvironment;

/** Five vans with 1 to 5 seats, of which Eel has no depot, and a scrapped one. Repositories come from the factory. */
public abstract class FleetTest extends EngineTest {

    static final Instant FIRST_DAY = Instant.parse("2020-06-01T12:00:00Z");

    /** The base of a repository with nothing but its own methods. */
    public interface OfVans extends Repository<Van, Long> {}

    public record Brief(String name, int seats) {}

    public interface Named {
        String getName();
    }

    Query<Van> all;
    Depot north;
    Depot south;
    Permit city;
    Permit port;

    @BeforeEach
    final void createFleet() {
        tables(
                "depot(id {id}, name varchar(20), closed boolean)",
                "van(id {id}, name varchar(20), body varchar(10), fuel int, seats int, token {bytes}, built_at {time}, pin varchar(4), loads {json}, version int, scrapped boolean, depot_id bigint)",
                "permit(id {id}, zone varchar(10))",
                "permit_van(permit_id bigint, van_id bigint)",
                "fine(id {id}, firm varchar(10), amount int)");
        city = new Permit("city");
        port = new Permit("port");
        north = new Depot(
                "North",
                new Van("Cod", Van.Body.FLAT, 3),
                new Van("Ant", Van.Body.BOX, 1, city, port),
                new Van("Bee", Van.Body.BOX, 2, city));
        south = new Depot("South", new Van("Doe", Van.Body.TANK, 4, port));
        Van scrapped = new Van("Fox", Van.Body.BOX, 6);
        models.saveAll(List.of(north, south, new Van("Eel", Van.Body.BOX, 5), scrapped));
        scrapped.delete();
        all = models.query(Van.class);
    }

    final <R> R repository(Class<R> type) {
        return repository(type, "none");
    }

    final <R> R repository(Class<R> type, String schema) {
        ModelRepositoryFactory factory = new ModelRepositoryFactory(context.getBean(Orm.class));
        factory.setBeanClassLoader(type.getClassLoader());
        factory.setBeanFactory(context.getBeanFactory());
        factory.setEnvironment(new MockEnvironment().withProperty("orm.schema", schema));
        return factory.getRepository(type);
    }

    final void assertRefused(Class<?> type, String message) {
        assertThatThrownBy(() -> repository(type), type.getSimpleName()).hasMessageContaining(message);
    }

    final Van van(String name) {
        return all.where("name").is(name).one().orElseThrow();
    }

    /** Gives the firm a fine of each amount. */
    final void fine(String firm, int... amounts) {
        Arrays.stream(amounts).forEach(amount -> sql("insert into fine(firm, amount) values (?, ?)", firm, amount));
    }

    static List<String> names(Iterable<Van> vans) {
        return StreamSupport.stream(vans.spliterator(), false).map(Van::getName).toList();
    }
}
