package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.TransactionDefinition;

/** Value collections, embedded values and JSON where hooks, copies, upserts and transactions meet them. */
class ValuesAmongFeaturesTest extends EngineTest {

    static class Home implements Serializable {
        String city;
    }

    static class Contact extends Model {
        Long id;
        String name;

        @Embedded
        Home home;

        @Json
        Map<String, Integer> visits = new HashMap<>();

        @Values
        List<String> phones = new ArrayList<>();

        @SoftDelete
        boolean deleted;

        final Ref<Firm> firm = Ref.empty();

        transient Runnable whenSaved = () -> {};

        @Override
        protected void onSave() {
            whenSaved.run();
        }

        @Override
        protected void onDelete() {
            if (name.equals("private")) {
                phones.clear();
            }
        }
    }

    static class Firm extends Model {
        Long id;

        @HasMany(cascadeDelete = true)
        List<Contact> contacts = new ArrayList<>();

        @SoftDelete
        boolean deleted;
    }

    @BeforeEach
    void createTables() {
        tables(
                "firm(id {id}, deleted boolean)",
                "contact(id {id}, name varchar(9) unique, home_city varchar(9), visits {json}, deleted boolean, firm_id bigint)",
                "contact_phones(contact_id bigint, phones_order int, phones varchar(9))");
    }

    private static Contact contact(String name, String... phones) {
        Contact contact = new Contact();
        contact.name = name;
        contact.home = new Home();
        contact.home.city = "Oslo";
        contact.phones.addAll(List.of(phones));
        return contact;
    }

    private Contact loaded(String name, String... phones) {
        return models.get(Contact.class, models.save(contact(name, phones)).id);
    }

    private List<String> phoneBook() {
        return stored(
                "select name, phones from contact join contact_phones on contact_id = id order by name, phones_order");
    }

    @Test
    void aCollectionThatWasHandedOverOutlivesItsOwnersSave() {
        Contact ann = loaded("ann", "11");
        Contact bob = loaded("bob");
        bob.phones = ann.phones;
        ann.phones = new ArrayList<>();

        ann.save();
        bob.save();

        assertThat(phoneBook()).containsExactly("bob 11");
    }

    @Test
    void twoModelsCanSwapTheirCollections() {
        Contact ann = loaded("ann", "11");
        Contact bob = loaded("bob", "22");
        List<String> anns = ann.phones;
        ann.phones = bob.phones;
        bob.phones = anns;

        rolledBack(() -> models.saveAll(List.of(ann, bob)));
        models.saveAll(List.of(ann, bob));

        assertThat(phoneBook()).containsExactly("ann 22", "bob 11");
        assertThat(bob.phones).containsExactly("11");
    }

    @Test
    void aSoftDeleteWritesTheValuesThatItsHookChanged() {
        loaded("private", "11").delete();

        assertThat(phoneBook()).isEmpty();
    }

    @Test
    void aRollbackTakesBackWhatTheHookOfASoftDeleteDidToValues() {
        Contact contact = loaded("private", "11");

        rolledBack(contact::delete);
        assertThat(contact.phones).containsExactly("11");
        contact.delete();

        assertThat(phoneBook()).isEmpty();
    }

    @Test
    void aCascadeWritesTheValuesThatAChildsHookChanged() {
        Firm firm = new Firm();
        firm.contacts.addAll(List.of(contact("private", "11"), contact("ann", "22")));

        models.save(firm).delete();

        assertThat(phoneBook()).containsExactly("ann 22");
    }

    @Test
    void aSoftDeleteLeavesOtherEditsOfValuesUnsaved() {
        Contact ann = loaded("ann", "11");
        ann.phones.add("22");

        ann.delete();

        assertThat(phoneBook()).containsExactly("ann 11");
        assertThat(ann.changedProperties()).containsExactly("phones");
    }

    @Test
    void aPartialUpdateWritesTheValuesThatItsHookChanged() {
        Contact ann = loaded("ann", "11");
        ann.name = "anne";
        ann.phones.add("22");
        ann.whenSaved = () -> ann.phones.add("33");

        ann.update("name");

        assertThat(phoneBook()).containsExactly("anne 11", "anne 22", "anne 33");
    }

    @Test
    void whatASeparateTransactionLoadedDoesNotHideTheOuterOnesWrite() {
        assumeTrue(engine.locksRows());
        long id = loaded("ann", "11").id;
        database.transaction(() -> {
            sql("update contact_phones set phones = '22'");
            Contact ann = models.get(Contact.class, id);

            transaction(TransactionDefinition.PROPAGATION_REQUIRES_NEW)
                    .executeWithoutResult(status -> assertThat(ann.phones).containsExactly("11"));

            assertThat(ann.phones).containsExactly("22");
        });
    }

    @Test
    void objectsKeptAcrossASaveAndAQueryAreStillTheModels() {
        models.inScope(() -> {
            Contact ann = contact("ann", "11");
            Home home = ann.home;
            Map<String, Integer> visits = ann.visits;
            List<String> phones = ann.phones;
            visits.put("may", 1);
            models.save(ann);
            sql("update contact set name = 'anne'");
            models.query(Contact.class).with("phones").list();

            home.city = "Rome";
            visits.put("may", 2);
            phones.add("22");
            ann.save();
        });

        Contact stored = models.query(Contact.class).one().orElseThrow();
        assertThat(stored.home.city).isEqualTo("Rome");
        assertThat(stored.visits).isEqualTo(Map.of("may", 2));
        assertThat(phoneBook()).containsExactly("anne 11", "anne 22");
    }

    @Test
    void aRolledBackUpsertOfACopyCanBeRepeated() {
        loaded("bob", "22", "33");
        Contact copy = models.copyOf(loaded("ann", "11"));
        copy.name = "bob";

        rolledBack(() -> models.upsert(copy, "name"));
        assertThat(phoneBook()).containsExactly("ann 11", "bob 22", "bob 33");
        models.upsert(copy, "name");

        assertThat(phoneBook()).containsExactly("ann 11", "bob 11");
    }

    @Test
    void racingFindOrCreatesStoreTheValuesOnce() {
        inParallel(4, thread -> models.findOrCreate(contact("ann", "11", "22"), "name"));

        assertThat(phoneBook()).containsExactly("ann 11", "ann 22");
    }

    @Test
    void racingUpsertsLeaveOneCallersValues() {
        inParallel(4, thread -> models.upsert(contact("ann", "1" + thread, "2" + thread), "name"));

        List<String> phones = models.query(Contact.class).one().orElseThrow().phones;
        assertThat(phones).hasSize(2).endsWith("2" + phones.get(0).charAt(1));
    }

    @Test
    void streamedModelsSaveTheirValues() {
        models.saveAll(List.of(contact("ann", "11"), contact("bob")));

        database.transaction(() -> {
            models.query(Contact.class).fetch("phones").forEach(contact -> {
                contact.phones.add("99");
                contact.save();
            });
            assertThat(models.query(Contact.class).where("phones").is("99").count())
                    .isEqualTo(2);
        });

        assertThat(phoneBook()).containsExactly("ann 11", "ann 99", "bob 99");
    }
}
