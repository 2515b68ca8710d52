package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import dev.modelorm.model.Version;
import dev.modelorm.schema.Schemas;
import dev.modelorm.validation.ModelValidationException;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.OptimisticLockingFailureException;

class ValuesTest extends MappingTest {

    static class Recipe extends Model {
        Long id;

        @Size(max = 3)
        @Values(table = "recipe_step", ownerColumn = "recipe", column = "words", keyColumn = "place")
        List<@NotBlank String> steps = new ArrayList<>();

        @Version
        int version;
    }

    private Customer ann;

    @BeforeEach
    void createCustomers() {
        createTablesOf(List.of(Customer.class, Recipe.class));
        Customer first = Customer.named("Ann", "a", "b");
        first.stops.addAll(List.of(new Address("Oslo", "1"), new Address("Bergen", null), new Address("Oslo", "1")));
        first.rates.put(DayOfWeek.MONDAY, BigDecimal.ONE);
        models.saveAll(List.of(first, Customer.named("Bob", "b", "c"), Customer.named("Cy")));
        ann = models.get(Customer.class, 1);
    }

    private List<String> tags() {
        return stored("select tags from customer_tags where customer_id = 1").stream()
                .sorted()
                .toList();
    }

    private Recipe recipe(String... steps) {
        Recipe recipe = new Recipe();
        recipe.steps.addAll(List.of(steps));
        return models.save(recipe);
    }

    @Test
    void setsListsAndMapsLoadAsTheyWereSaved() {
        assertThat(ann.tags).containsExactly("a", "b");
        assertThat(ann.stops).extracting(Address::city).containsExactly("Oslo", "Bergen", "Oslo");
        assertThat(ann.rates).containsExactly(Map.entry(DayOfWeek.MONDAY, new BigDecimal("1.00")));
        assertThat(ann.isDirty()).isFalse();
    }

    @Test
    void oneQueryLoadsThemForAllSiblings() {
        List<Customer> all = models.query(Customer.class).orderBy("id").list();

        assertThat(statements(
                        () -> assertThat(all).extracting(one -> one.tags.size()).containsExactly(2, 2, 0)))
                .hasSize(1);
    }

    @Test
    void onlyTheDifferenceIsWritten() {
        ann.tags.remove("a");
        ann.tags.add("B");
        ann.stops.set(1, new Address("Bergen", "2"));
        ann.rates.put(DayOfWeek.MONDAY, new BigDecimal("1.000"));

        assertThat(ann.changedProperties()).containsExactly("tags", "stops");
        assertThat(writes(ann::save))
                .containsExactly("delete customer_tags", "insert customer_tags", "update customer_stops");
        assertThat(writes(ann::save)).isEmpty();

        ann.tags.remove("b");
        ann.save();
        assertThat(tags()).containsExactly("B");
    }

    @Test
    void aChangeRaisesTheVersionAndAStaleOneConflicts() {
        Recipe recipe = recipe("chop");
        Recipe stale = models.get(Recipe.class, 1);
        stale.steps.add("fry");
        recipe.steps.add("boil");

        recipe.save();

        assertThatThrownBy(stale::save).isInstanceOf(OptimisticLockingFailureException.class);
        assertThat(stored(
                        "select version, words from recipe join recipe_step on recipe_step.recipe = id order by place"))
                .containsExactly("1 chop", "1 boil");
    }

    @Test
    void editsOfASetOrAMapMergeWithThoseOfOthers() {
        Customer other = models.get(Customer.class, 1);
        ann.tags.addAll(List.of("x", "y"));
        ann.rates.put(DayOfWeek.FRIDAY, BigDecimal.TEN);
        other.tags.remove("a");
        other.tags.add("x");
        other.rates.clear();

        other.save();
        ann.save();

        assertThat(ann.tags).containsExactly("b", "x", "y");
        assertThat(ann.rates).containsOnlyKeys(DayOfWeek.FRIDAY);
    }

    @Test
    void aListThatOthersHaveChangedConflicts() {
        Customer other = models.get(Customer.class, 1);
        ann.stops.remove(1);
        other.stops.remove(0);
        other.save();

        assertThatThrownBy(ann::save)
                .isInstanceOf(OptimisticLockingFailureException.class)
                .hasMessageContaining("Customer.stops");
    }

    @Test
    void threadsThatAddToOneSetLoseNothing() {
        letLocksPassTheSnapshot();
        inParallel(
                4,
                thread -> IntStream.range(0, 5).forEach(round -> {
                    Customer own = models.get(Customer.class, 3);
                    own.tags.add(thread + "-" + round);
                    own.save();
                }));

        assertThat(models.get(Customer.class, 3).tags).hasSize(20);
    }

    @Test
    void aNewCollectionTakesThePlaceOfWhatIsStoredAndStaysInUse() {
        Set<String> own = new HashSet<>(Set.of("b", "z"));
        ann.tags = own;
        ann.stops = null;

        ann.save();
        own.add("y");
        ann.save();

        assertThat(tags()).containsExactly("b", "y", "z");
        assertThat(models.get(Customer.class, 1).stops).isEmpty();
    }

    @Test
    void aValueIsRoundedAsItsColumnHoldsIt() {
        ann.rates.put(DayOfWeek.MONDAY, new BigDecimal("2.005"));

        ann.save();

        assertThat(ann.rates).containsEntry(DayOfWeek.MONDAY, new BigDecimal("2.01"));
    }

    @Test
    void aQueryRefreshesThemUnlessTheyAreEdited() {
        models.inScope(() -> {
            Customer own = models.get(Customer.class, 1);
            own.stops.remove(0);
            assertThat(own.tags).hasSize(2);
            sql("delete from customer_tags where tags = 'a'");

            models.query(Customer.class).list();

            assertThat(own.tags).containsExactly("b");
            assertThat(own.stops).hasSize(2);
        });
    }

    @Test
    void undoReloadAndAPartialUpdateKeepToWhatTheyName() {
        ann.tags.clear();
        ann.stops.clear();
        ann.rates = Map.of();
        ann.name = "Anne";

        ann.undo("rates");
        ann.update("tags");
        assertThat(ann.changedProperties()).containsExactly("name", "stops");
        ann.reload();

        assertThat(List.of(ann.tags.size(), ann.stops.size(), ann.rates.size())).containsExactly(0, 3, 1);
    }

    @Test
    void aRollbackMakesTheEditsUnsavedAgainAndHidesThemFromFinds() {
        models.inScope(() -> {
            Customer own = models.get(Customer.class, 1);
            Customer dee = Customer.named("Dee", "d");

            rolledBack(() -> {
                own.tags.add("x");
                models.saveAll(List.of(own, dee));
            });

            assertThat(models.get(Customer.class, 1).tags).containsExactly("a", "b");
            models.saveAll(List.of(own, dee));
            assertThat(stored("select count(*) from customer_tags")).containsExactly("6");
        });
    }

    @Test
    void whatARolledBackTransactionLoadedIsLoadedAgain() {
        rolledBack(() -> {
            database.execute("delete from customer_tags");
            assertThat(ann.tags).isEmpty();
        });

        assertThat(ann.tags).hasSize(2);
    }

    @Test
    void whatLoadedBetweenASaveAndItsRollbackIsNoEdit() {
        rolledBack(() -> {
            ann.tags.add("saved");
            database.execute("insert into customer_tags (customer_id, tags) values (1, 'failed')");
            ann.save();
            assertThat(ann.tags).contains("failed");
            ann.tags.remove("a");
        });

        ann.save();

        assertThat(tags()).containsExactly("b", "saved");
    }

    @Test
    void theyGoWithTheirOwnerButNotWithASoftDelete() {
        ann.delete();
        assertThat(tags()).hasSize(2);

        ann.forceDelete();
        models.query(Customer.class).where("name").is("Bob").forceDelete();

        assertThat(stored("select customer_id from customer_tags union all select customer_id from customer_stops"))
                .isEmpty();
    }

    @Test
    void anUpsertReplacesThem() {
        models.upsert(Customer.named("Ann", "b", "n"), "name");

        assertThat(tags()).containsExactly("b", "n");
    }

    @Test
    void theOwnersKeyCannotChange() {
        ann.id = 9L;

        assertThatThrownBy(ann::save).hasMessageContainingAll("Customer.id cannot change", "Customer.tags");
    }

    @Test
    void constraintsApplyAndLoadNothing() {
        assertThatThrownBy(() -> recipe("a", " "))
                .isInstanceOf(ModelValidationException.class)
                .hasMessageContaining("steps[1]");
        assertThatThrownBy(() -> recipe("a", "b", "c", "d")).hasMessageContaining("size must be");
        recipe("a");
        Recipe loaded = models.get(Recipe.class, 1);

        assertThat(statements(loaded::validate)).isEmpty();
    }

    @Test
    void editsSurviveSerializationAndTheRestLoadsAfterwards() {
        ann.tags.add("x");
        Customer copy = serializedCopy(ann);
        sql("insert into customer_tags (customer_id, tags) values (1, 'y')");

        assertThat(copy.changedProperties()).containsExactly("tags");
        models.save(copy);

        assertThat(tags()).containsExactly("a", "b", "x", "y");
        assertThat(copy.stops).hasSize(3);
    }

    static class Dice extends Model {
        Long id;

        @Values
        List<Integer> throwsMade = new ArrayList<>();
    }

    @Test
    void aListWhoseTableKeepsNoOrderKeepsItsRepeats() {
        tables("dice(id {id})", "dice_throws_made(dice_id bigint, throws_made int)");
        Dice dice = new Dice();
        dice.throwsMade.addAll(List.of(6, 2, 6, 6));
        models.save(dice).throwsMade.remove((Integer) 6);

        dice.save();

        assertThat(models.get(Dice.class, 1).throwsMade)
                .containsExactly(2, 6, 6)
                .isEqualTo(dice.throwsMade);
    }

    static class NoCollection extends Model {
        Long id;

        @Values
        String tags;
    }

    static class SetWithPositions extends Model {
        Long id;

        @Values(keyColumn = "place")
        Set<String> tags;
    }

    @Test
    void whatMakesNoSenseIsRefusedWithTheReason() {
        assertRefused(NoCollection.class, "must be a Set, a List or a Map");
        assertRefused(SetWithPositions.class, "has no keyColumn");
    }

    @Test
    void validationNamesAMissingTable() {
        tables("dice(id {id})");
        restart(List.of());
        models.describe(Dice.class);

        assertThat(context.getBean(Schemas.class).validate())
                .singleElement()
                .asString()
                .contains("Dice.throwsMade", "@Values(table");
    }
}
