package dev.modelorm.fleet;

import dev.modelorm.repository.ForUpdate;
import dev.modelorm.repository.ModelRepository;
import dev.modelorm.repository.SqlQuery;
import dev.modelorm.repository.SqlUpdate;
import dev.modelorm.repository.Where;
import dev.modelorm.repository.With;
import jakarta.persistence.LockModeType;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.data.domain.KeysetScrollPosition;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Window;
import org.springframework.data.jpa.repository.EntityGraph;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.JpaSpecificationExecutor;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Modifying;
import org.springframework.data.repository.Repository;

/** Each of these would otherwise be passed over, or throw at its first call. */
@SuppressWarnings("UnusedMethod") // no repository here is ever built
class RefusedMethodsTest extends FleetTest {

    @Test
    void anotherStoresAnnotationNamesOurs() {
        interface Queried extends OfVans {
            @org.springframework.data.jpa.repository.Query("select v from Van v")
            List<Van> findByName(String name);
        }
        interface Modified extends OfVans {
            @Modifying
            void deleteByName(String name);
        }
        interface Locked extends OfVans {
            @Lock(LockModeType.PESSIMISTIC_WRITE)
            Van findByName(String name);
        }
        interface Graphed extends ModelRepository<Van, Long> {
            @Override
            @EntityGraph(attributePaths = "depot")
            List<Van> findAll();
        }
        assertRefused(Queried.class, "@SqlQuery");
        assertRefused(Modified.class, "@SqlUpdate");
        assertRefused(Locked.class, "@ForUpdate");
        assertRefused(Graphed.class, "@With");
    }

    @Test
    void anotherStoresInterfaceNamesWhatToUse() {
        interface Specified extends OfVans, JpaSpecificationExecutor<Van> {}
        interface Jpa extends JpaRepository<Van, Long> {}
        assertRefused(Specified.class, "default method with query()");
        assertRefused(Jpa.class, "Extend ModelRepository");
    }

    @Test
    void ourAnnotationMustHaveAnEffect() {
        interface Body extends OfVans {
            @With("depot")
            default List<Van> none() {
                return List.of();
            }
        }
        interface Both extends OfVans {
            @Where("seats > 1")
            @SqlQuery("select * from van")
            List<Van> all();
        }
        interface Counted extends OfVans {
            @With("depot")
            long countBy();
        }
        interface Columns extends OfVans {
            @With("depot")
            List<Brief> findBy();
        }
        interface Path extends OfVans {
            @With("depto")
            List<Van> findBy();
        }
        interface Whole extends OfVans {
            @ForUpdate
            @SqlQuery("select * from van")
            List<Van> all();
        }
        interface Nameless extends OfVans {
            @With("depot")
            List<Van> roomy();
        }
        assertRefused(Body.class, "method with a body");
        assertRefused(Both.class, "Keep one");
        assertRefused(Counted.class, "gives none");
        assertRefused(Columns.class, "selects columns");
        assertRefused(Path.class, "Did you mean 'depot'");
        assertRefused(Whole.class, "FOR UPDATE in the SQL");
        assertRefused(Nameless.class, "no query that can be derived");
    }

    @Test
    void aParameterMustFitItsCondition() {
        interface Many extends OfVans {
            List<Van> findByName(List<String> names);
        }
        interface Time extends OfVans {
            List<Van> findBySeats(LocalDate day);
        }
        interface Other extends OfVans {
            List<Van> findByDepot(Permit permit);
        }
        interface Member extends OfVans {
            List<Van> findByPermitsIn(List<Depot> depots);
        }
        interface Constant extends OfVans {
            List<Van> findByBody(Van.Fuel fuel);
        }
        interface Missing extends OfVans {
            List<Van> findBySeatsBetween(int low);
        }
        assertRefused(Many.class, "End the condition with In");
        assertRefused(Time.class, "cannot be compared");
        assertRefused(Other.class, "cannot be compared");
        assertRefused(Member.class, "cannot be compared");
        assertRefused(Constant.class, "cannot be compared");
        assertRefused(Missing.class, "needs 2 arguments");
    }

    @Test
    void aKeywordMustFitItsProperty() {
        interface Empty extends OfVans {
            List<Van> findByNameIsEmpty();
        }
        interface Range extends OfVans {
            List<Van> findByPermitsGreaterThan(Permit permit);
        }
        interface Search extends OfVans {
            List<Van> findByLoadsContaining(int load);
        }
        interface Flag extends OfVans {
            List<Van> findByBuiltAtTrue();
        }
        interface Order extends OfVans {
            List<Van> findByOrderByPermitsZone();
        }
        assertRefused(Empty.class, "no relation");
        assertRefused(Range.class, "is a relation");
        assertRefused(Search.class, "list in one column");
        assertRefused(Flag.class, "no boolean");
        assertRefused(Order.class, "Cannot order by");
    }

    @Test
    void aResultMustBeFillable() {
        interface Text extends OfVans {
            List<String> findNameBy();
        }
        interface Unknown extends OfVans {
            record Misnamed(String nmae) {}

            List<Misnamed> findBy();
        }
        interface Typed extends OfVans {
            record Mistyped(UUID seats) {}

            List<Mistyped> findBy();
        }
        interface Hidden extends OfVans {
            interface Prying {
                @Value("#{target.body}")
                String getText();
            }

            List<Prying> findBy();
        }
        interface Ordered extends OfVans {
            List<Named> findDistinctByOrderBySeats();
        }
        interface Other extends OfVans {
            List<Depot> findBy();
        }
        assertRefused(Text.class, "@SqlQuery");
        assertRefused(Unknown.class, "Did you mean 'name'");
        assertRefused(Typed.class, "Change its type");
        assertRefused(Hidden.class, "no public getter");
        assertRefused(Ordered.class, "Add it to the projection");
        assertRefused(Other.class, "cannot be a projection");
    }

    @Test
    void marksAndParametersMustMatch() {
        interface Misspelt extends OfVans {
            @Where("seats > :lest")
            List<Van> roomy(int least);
        }
        interface Unused extends OfVans {
            @SqlUpdate("delete from van")
            void remove(String name);
        }
        interface Numbered extends OfVans {
            @Where("seats > ?1")
            List<Van> roomy(int least);
        }
        interface Many extends OfVans {
            @Where("seats = :seats")
            List<Van> roomy(List<Integer> seats);
        }
        interface Composite extends OfVans {
            @Where("name = :brief")
            List<Van> like(Brief brief);
        }
        assertRefused(Misspelt.class, "Did you mean 'least'");
        assertRefused(Unused.class, "does not use the parameter");
        assertRefused(Numbered.class, "go by name");
        assertRefused(Many.class, "holds several values");
        assertRefused(Composite.class, "no one column");
    }

    @Test
    void habitsOfJpqlAreNamed() {
        interface Alias extends OfVans {
            @SqlQuery("select v from Van v")
            List<Van> all();
        }
        interface Percent extends OfVans {
            @Where("name like %:part%")
            List<Van> search(String part);
        }
        interface Spel extends OfVans {
            @Where("name = :#{#van.name}")
            List<Van> like(Van van);
        }
        assertRefused(Alias.class, "JPQL");
        assertRefused(Percent.class, "concat");
        assertRefused(Spel.class, "SpEL");
    }

    @Test
    void aStatementMustSuitItsAnnotation() {
        interface Writes extends OfVans {
            @SqlQuery("delete from van")
            int clear();
        }
        interface Reads extends OfVans {
            @SqlUpdate("select * from van")
            void all();
        }
        interface Two extends OfVans {
            @SqlUpdate("delete from van; delete from depot")
            void clear();
        }
        interface Limited extends OfVans {
            @SqlQuery("select * from van limit 3")
            Page<Van> all(Pageable pageable);
        }
        interface Escaping extends OfVans {
            @Where("1 = 1) or (1 = 1")
            List<Van> all();
        }
        interface Ordered extends OfVans {
            @Where("seats > 1 order by name")
            List<Van> all();
        }
        interface Keyset extends OfVans {
            @SqlQuery("select * from van")
            Window<Van> all(KeysetScrollPosition position);
        }
        assertRefused(Writes.class, "Use @SqlUpdate");
        assertRefused(Reads.class, "Use @SqlQuery");
        assertRefused(Two.class, "Only one statement");
        assertRefused(Limited.class, "without a limit");
        assertRefused(Escaping.class, "do not balance");
        assertRefused(Ordered.class, "only a condition");
        assertRefused(Keyset.class, "by offset only");
    }

    @Test
    void wholeSqlOnATenantsModelMustSayThatItIsUnguarded() {
        interface Reads extends Repository<Fine, Long> {
            @SqlQuery("select * from fine")
            List<Fine> all();
        }
        interface Writes extends Repository<Fine, Long> {
            @SqlUpdate("delete from fine")
            void clear();
        }
        assertRefused(Reads.class, "unguarded = true");
        assertRefused(Writes.class, "unguarded = true");
    }

    @Test
    void aRedeclaredMethodMustReturnWhatItsNamesakeGives() {
        interface Projected extends OfVans {
            Optional<Brief> findById(Long id);
        }
        interface Counting extends OfVans {
            long deleteById(Long id);
        }
        interface Paged extends OfVans {
            Page<Van> findAll();
        }
        assertRefused(Projected.class, "findBriefById");
        assertRefused(Counting.class, "removeById");
        assertRefused(Paged.class, "findAllBy");
    }
}
