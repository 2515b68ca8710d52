package dev.modelorm.fleet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Model;
import dev.modelorm.repository.ModelRepository;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Slice;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;
import org.springframework.data.repository.Repository;

class DerivedQueriesTest extends FleetTest {

    interface Vans extends ModelRepository<Van, Long> {
        List<Van> findByPermitsOrderByName(Permit permit);

        List<Van> findByPermitsContainingOrderByName(Long key);

        List<Van> findByPermitsNotContainingOrderByName(Permit permit);

        List<Van> findByPermitsInOrderByName(Collection<Permit> permits);

        List<Van> findByPermitsIsNullOrderByName();

        List<Van> findByNameBetweenIgnoreCaseOrderByName(String low, String high);

        List<Van> findByNameMatchesIgnoreCase(String regex);

        Optional<Van> deleteByBody(Van.Body body);

        long deleteFirst2ByOrderByName();

        Window<Van> findByOrderByName(Pageable pageable);
    }

    private Vans vans;

    @BeforeEach
    void build() {
        vans = repository(Vans.class);
    }

    @Test
    void aToManyIsTestedByItsMembers() {
        assertThat(names(vans.findByPermitsOrderByName(city))).containsExactly("Ant", "Bee");
        assertThat(names(vans.findByPermitsContainingOrderByName(port.id))).containsExactly("Ant", "Doe");
        assertThat(names(vans.findByPermitsNotContainingOrderByName(city))).containsExactly("Cod", "Doe", "Eel");
        assertThat(names(vans.findByPermitsInOrderByName(List.of(city, port)))).containsExactly("Ant", "Bee", "Doe");
        assertThat(names(vans.findByPermitsIsNullOrderByName())).containsExactly("Cod", "Eel");
    }

    @Test
    void aMemberWithoutAKeyIsRefused() {
        assertThatThrownBy(() -> vans.findByPermitsOrderByName(new Permit("new")))
                .hasMessageContaining("no key until it is saved");
    }

    @Test
    void ignoreCaseAppliesToRangesAndPatterns() {
        assertThat(names(vans.findByNameBetweenIgnoreCaseOrderByName("b", "COD")))
                .containsExactly("Bee", "Cod");
        assertThat(names(vans.findByNameMatchesIgnoreCase("^aN"))).containsExactly("Ant");
    }

    @Test
    void aDeleteThatReturnsOneModelRefusesTwoMatches() {
        assertThatThrownBy(() -> vans.deleteByBody(Van.Body.BOX))
                .isInstanceOf(IncorrectResultSizeDataAccessException.class);
        assertThat(vans.count()).isEqualTo(5);
        assertThat(vans.deleteByBody(Van.Body.TANK).map(Van::getName)).contains("Doe");
    }

    @Test
    void aDeleteKeepsToItsLimit() {
        assertThat(vans.deleteFirst2ByOrderByName()).isEqualTo(2);
        assertThat(names(vans.findAll(Sort.by("name")))).containsExactly("Cod", "Doe", "Eel");
    }

    @Test
    void deletingACopyWithAnOldVersionIsAConflict() {
        Van copy = new Van();
        copy.id = van("Cod").id;
        van("Cod").set("seats", 9).save();
        assertThatThrownBy(() -> vans.delete(copy)).isInstanceOf(OptimisticLockingFailureException.class);
        assertThatThrownBy(() -> vans.deleteAll(List.of(van("Ant"), copy)))
                .isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(vans.count()).isEqualTo(5);
    }

    @Test
    void aCopyThatIsNewerThanTheScopesInstanceIsDeleted() {
        models.inScope(() -> {
            Van copy = new Van();
            copy.id = van("Cod").id;
            copy.version = 4;
            sql("update van set version = 4");
            vans.delete(copy);
        });
        assertThat(vans.count()).isEqualTo(4);
    }

    @Test
    void aWindowIsOnePageOfItsPageable() {
        Window<Van> second = vans.findByOrderByName(PageRequest.of(1, 2));
        assertThat(names(second)).containsExactly("Cod", "Doe");
        assertThat(second.hasNext()).isTrue();
        assertThat(second.positionAt(1)).isEqualTo(ScrollPosition.offset(3));
    }

    interface Chosen<T extends Model> extends Repository<T, Long> {
        <S extends T> S save(S model);

        T findById(Long id);

        Set<T> findAll();

        Slice<T> findAll(Pageable pageable);

        int count();
    }

    @Test
    void aRepositoryMayPickItsMethodsAndTheirContainers() {
        interface Few extends Chosen<Van> {}
        Few few = repository(Few.class);
        assertThat(few.findById(few.save(new Van("Gnu", Van.Body.BOX, 7)).id).name)
                .isEqualTo("Gnu");
        assertThat(few.findAll()).hasSize(few.count()).hasSize(6);
        assertThat(few.findAll(PageRequest.of(1, 4))).hasSize(2);
    }
}
