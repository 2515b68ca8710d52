package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Model;
import dev.modelorm.model.Table;
import dev.modelorm.repository.ForUpdate;
import dev.modelorm.repository.ModelRepository;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.annotation.Propagation;
import org.springframework.transaction.annotation.Transactional;

class TransactionalMethodsTest extends FleetTest {

    @Transactional(readOnly = true)
    interface Vans extends ModelRepository<Van, Long> {
        @Transactional
        @ForUpdate
        Optional<Van> findByName(String name);

        @Transactional(propagation = Propagation.MANDATORY)
        long countBySeats(int seats);

        long deleteByName(String name);

        @Transactional
        default void scrapAndFail(String name) {
            deleteByName(name);
            throw new IllegalStateException("failed");
        }
    }

    @Table(database = "other")
    static class Trip extends Model {
        Long id;
    }

    interface Trips extends ModelRepository<Trip, Long> {
        @Transactional
        default void addAndFail() {
            save(new Trip());
            throw new IllegalStateException("failed");
        }
    }

    @Test
    void aMethodRunsInTheTransactionThatItAsksFor() {
        Vans vans = repository(Vans.class);
        assertThat(vans.findByName("Bee")).isPresent();
        assertThatThrownBy(() -> vans.countBySeats(1)).hasMessageContaining("mandatory");
        assertThatThrownBy(() -> vans.scrapAndFail("Bee")).hasMessage("failed");
        assertThat(vans.count()).isEqualTo(5);
    }

    @Test
    void aReadOnlyInterfaceStillWrites() {
        Vans vans = repository(Vans.class);
        vans.save(new Van("Gnu", Van.Body.BOX, 7));
        assertThat(vans.deleteByName("Gnu")).isOne();
    }

    @Test
    void theTransactionIsOnTheModelsDatabase() {
        otherTable("trip(id {id})");
        Trips trips = repository(Trips.class);
        assertThatThrownBy(trips::addAndFail).hasMessage("failed");
        assertThat(trips.count()).isZero();
    }
}
