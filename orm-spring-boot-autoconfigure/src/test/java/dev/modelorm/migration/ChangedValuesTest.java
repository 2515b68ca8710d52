package dev.modelorm.migration;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.RenamedFrom;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Values;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Migrations of embedded values and value collections that have rows. */
@SuppressWarnings("SameNameButDifferent") // each version of a model has its name
class ChangedValuesTest extends DiffTest {

    record Contact(@RenamedFrom("name") String fullName) {}

    interface Named {
        class Firm extends Model {
            Long id;
            String name;
        }
    }

    interface WithContact {
        class Firm extends Model {
            Long id;
            String name;

            @Embedded
            Contact contact;
        }
    }

    interface OnlyContact {
        class Firm extends Model {
            Long id;

            @Embedded
            Contact contact;
        }
    }

    @Test
    void aRenamedPartTakesNoColumnThatItsModelStillMaps() {
        migrate(Named.class);
        given("insert into firm(name) values ('Acme')");
        assertThat(diff(OnlyContact.class).differences()).containsExactly("Rename firm.name to contact_full_name.");

        migrate(WithContact.class);

        assertThat(stored("select name, contact_full_name from firm")).containsExactly("Acme null");
    }

    record Town(String name) {}

    record Stop(@Embedded Town town, String note) {}

    record Halt(
            @RenamedFrom("town") @Embedded Contact place,
            @RenamedFrom("note") String remark) {}

    interface Stops {
        class Tour extends Model {
            Long id;

            @Values
            List<Stop> stops;
        }
    }

    interface Halts {
        class Tour extends Model {
            Long id;

            @Values
            List<Halt> stops;
        }
    }

    @Test
    void aValueNestedInACollectionKeepsItsColumnsThroughARename() {
        migrate(Stops.class);
        given("insert into tour(id) values (1)", "insert into tour_stops values (1, 0, 'Oslo', 'late')");

        migrate(Halts.class);

        assertThat(stored("select place_full_name, remark from tour_stops")).containsExactly("Oslo late");
    }

    record Street(String street) {}

    record Counted(String street, Integer floor) {}

    static class Flat {
        String street;
        int floor = 3;
    }

    interface Streets {
        class Lodger extends Model {
            Long id;

            @Embedded
            Street home;

            @Values
            List<Street> past;

            @Stamp(Stamp.On.DATABASE)
            Instant changed;
        }
    }

    interface Wrapped {
        class Lodger extends Model {
            Long id;

            @Embedded
            Counted home;
        }
    }

    interface Flats {
        class Lodger extends Model {
            Long id;

            @Embedded
            Flat home;

            @Values
            @Embedded
            List<Flat> past;

            @Stamp(Stamp.On.DATABASE)
            Instant changed;
        }
    }

    @Test
    void aNewPrimitivePartGetsItsInitialValueWhereTheValueExists() {
        migrate(Streets.class);
        given(
                "insert into lodger(id, home_street) values (1, 'High'), (2, null)",
                "insert into lodger_past values (1, 0, 'Low')");
        List<String> stamps = stored("select changed from lodger order by id");

        migrate(Flats.class);

        assertThat(stored("select home_floor from lodger order by id")).containsExactly("3", "null");
        assertThat(stored("select floor from lodger_past")).containsExactly("3");
        assertThat(stored("select changed from lodger order by id")).isEqualTo(stamps);
    }

    @Test
    void aPartThatBecomesAPrimitiveIsADifferenceWhileAValueLacksIt() {
        migrate(Wrapped.class);
        given("insert into lodger(id, home_street) values (1, 'High'), (2, null)");

        apply(diff(Flats.class));

        assertThat(diff(Flats.class).script()).contains("-- Fill lodger.home_floor", "NOT RUN");
        given("update lodger set home_floor = 1 where id = 1");
        assertThat(diff(Flats.class).differences()).isEmpty();
    }

    interface TagList {
        class Photo extends Model {
            Long id;

            @Values
            List<String> tags;
        }
    }

    interface TagSet {
        class Photo extends Model {
            Long id;

            @Values
            Set<String> tags;
        }
    }

    interface TagMap {
        class Photo extends Model {
            Long id;

            @Values
            Map<String, String> tags;
        }
    }

    interface TagRecords {
        class Photo extends Model {
            Long id;

            @Values
            Set<Town> tags;
        }
    }

    @Test
    void aListThatBecomesASetIsADifference() {
        migrate(TagList.class);

        assertThat(diff(TagSet.class).differences())
                .containsExactly("Change the primary key of photo_tags to suit its collection.");
    }

    @Test
    void aSetThatBecomesAMapOrHoldsRecordsStaysADifferenceUntilItsRowsAreConverted() {
        migrate(TagSet.class);
        given("insert into photo(id) values (1)", "insert into photo_tags values (1, 'red')");
        assertThat(diff(TagRecords.class).differences()).anyMatch(line -> line.startsWith("Change the primary key"));

        apply(diff(TagMap.class));

        assertThat(diff(TagMap.class).differences()).containsExactly("Fill photo_tags.tags_key.");
    }

    interface Shared {
        class Memo extends Model {
            UUID id;

            @Values
            Set<String> tags;
        }
    }

    interface OfTenants {
        class Memo extends Model {
            UUID id;

            @TenantColumn
            String company;

            @Values
            Set<String> tags;
        }
    }

    @Test
    void valuesStayVisibleWhenAnOwnerWithAnAssignedKeyGetsATenant() {
        migrate(Shared.class);
        restart(List.of());
        Shared.Memo memo = new Shared.Memo();
        memo.tags = Set.of("red");
        models.save(memo);

        apply(diff(OfTenants.class));
        given("update memo set company = 'acme'");

        assertThat(models.asTenant(
                        Tenant.of("company", "acme"),
                        () -> List.copyOf(models.get(OfTenants.Memo.class, memo.id).tags)))
                .containsExactly("red");
    }
}
