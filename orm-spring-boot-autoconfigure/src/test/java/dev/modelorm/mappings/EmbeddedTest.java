package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.model.Column;
import dev.modelorm.model.ColumnConverter;
import dev.modelorm.model.Convert;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Version;
import dev.modelorm.validation.ModelValidationException;
import dev.modelorm.validation.Rule;
import jakarta.validation.constraints.NotNull;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.util.Assert;

class EmbeddedTest extends MappingTest {

    /** Its constructor refuses the steps between two valid values. */
    record Range(
            @Column(precision = 6, scale = 2) BigDecimal low,
            @Column(precision = 6, scale = 2) BigDecimal high) {
        Range {
            Assert.isTrue(low.compareTo(high) <= 0, "low is above high");
        }

        Range(String low, String high) {
            this(new BigDecimal(low), new BigDecimal(high));
        }
    }

    static class Reversed implements ColumnConverter<String, String> {
        @Override
        public String toColumn(String value) {
            return new StringBuilder(value).reverse().toString();
        }

        @Override
        public String fromColumn(String stored) {
            return toColumn(stored);
        }
    }

    static class Label {
        @Convert(Reversed.class)
        @Rule("required")
        String words;

        @Stamp(Stamp.On.CREATE)
        Instant since;
    }

    static class Offer extends Model {
        Long id;

        @NotNull
        @Embedded
        @Column(name = "least, most")
        Range price = new Range("1", "2");

        @Embedded(prefix = "")
        Label label;

        @Version
        int version;
    }

    private Customer ann;

    @BeforeEach
    void createAnn() {
        createTablesOf(List.of(Customer.class, Offer.class));
        ann = models.save(Customer.named("Ann").livingIn("Oslo", "0150"));
    }

    private Offer offer() {
        Offer offer = new Offer();
        offer.label = new Label();
        offer.label.words = "new";
        return models.save(offer);
    }

    @Test
    void eachPartHasAColumnUnderItsPrefix() {
        ann.billing = new Address("Bergen", null, new Address.Spot(60.5, 5.25));
        ann.save();

        assertThat(stored("select address_city, address_zip_code, bill_city, bill_spot_north from customer"))
                .containsExactly("Oslo 0150 Bergen 60.5");
        assertThat(models.get(Customer.class, 1))
                .extracting("address", "billing")
                .containsExactly(ann.address, ann.billing);
    }

    @Test
    void allColumnsNullIsANullValue() {
        ann.address = null;
        ann.save();

        assertThat(stored("select address_city, address_zip_code from customer"))
                .containsExactly("null null");
        assertThat(models.get(Customer.class, 1).address).isNull();
    }

    @Test
    void onlyChangedColumnsAreWritten() {
        ann.address = new Address("Oslo", "0151");

        assertThat(ann.changedProperties()).containsExactly("address.zip");
        assertThat(List.of(ann.isDirty("address"), ann.isDirty("billing"))).containsExactly(true, false);
        assertThat(statements(ann::save)).singleElement().asString().contains("set address_zip_code = ? where");
    }

    @Test
    void aClassMayBeEditedInPlaceAndHasItsOwnConvertersAndStamps() {
        Offer offer = offer();
        offer.label.words = "sale";
        offer.save();

        assertThat(stored("select words, version from offer")).containsExactly("elas 1");
        assertThat(models.get(Offer.class, 1).label).usingRecursiveComparison().isEqualTo(offer.label);
        assertThat(offer.label.since).isNotNull();
    }

    @Test
    void aConstructorSeesOnlyWholeValues() {
        models.inScope(() -> {
            Offer offer = offer();
            offer.price = new Range("7.006", "7.006");
            offer.save();
            assertThat(offer.price).isEqualTo(new Range("7.01", "7.01"));

            sql("update offer set least = 50, most = 60");
            assertThat(models.query(Offer.class).list().get(0).price).isEqualTo(new Range("50.00", "60.00"));

            offer.price = new Range("1", "2");
            offer.undo();
            assertThat(offer.price).isEqualTo(new Range("50.00", "60.00"));
        });
    }

    @Test
    void aRefreshKeepsAnEditedPartAndLeavesASharedValueAlone() {
        models.inScope(() -> {
            Customer own = models.get(Customer.class, 1);
            own.billing = own.address;
            own.address = new Address("Bergen", "0150");
            sql("update customer set address_zip_code = '5003'");

            models.query(Customer.class).list();

            assertThat(List.of(own.address, own.billing))
                    .containsExactly(new Address("Bergen", "5003"), new Address("Oslo", "0150"));
        });
    }

    @Test
    void aRollbackMakesTheEditUnsavedAgain() {
        ann.address = new Address("Bergen", "5003");

        rolledBack(ann::save);

        assertThat(ann.storedValue("address")).isEqualTo(new Address("Oslo", "0150"));
        ann.save();
        assertThat(models.get(Customer.class, 1).address).isEqualTo(new Address("Bergen", "5003"));
    }

    @Test
    void constraintsAreCheckedByTheirPaths() {
        ann.billing = new Address(" ", null);
        ann.stops.add(new Address("", null));
        Offer offer = offer();
        offer.price = null;
        offer.label.words = "";

        assertThat(ann.validate().asMap()).containsOnlyKeys("billing.city", "stops[0].city");
        assertThat(offer.validate().asMap()).containsOnlyKeys("price", "label.words");
        assertThatThrownBy(ann::save).isInstanceOf(ModelValidationException.class);
    }

    @Test
    void aValueThatWasSelectedInPartIsNotLoadedAndIsWrittenWhole() {
        Customer part = models.queryRaw(Customer.class, "select id, address_city from customer")
                .get(0);
        assertThat(part.address).isNull();
        assertThat(part.isDirty()).isFalse();

        part.address = new Address("Bergen", null);
        part.save();

        assertThat(stored("select address_city, address_zip_code from customer"))
                .containsExactly("Bergen null");
    }

    @Test
    void nullForAPrimitiveIsRefused() {
        sql("update customer set address_spot_north = 1");

        assertThatThrownBy(() -> models.get(Customer.class, 1))
                .isInstanceOf(InvalidValueException.class)
                .hasMessageContaining("Spot.east");
        assertThatThrownBy(ann::reload).hasMessageContaining("Spot.east");
    }

    @Test
    void upsertsAndBulkUpdatesTakeAWholeValueOrAPart() {
        Customer again = Customer.named("Anne").livingIn("Oslo", "0150");
        assertThat(models.upsert(again, "address.city").id).isEqualTo(1);

        models.query(Customer.class)
                .everyRow()
                .update(Map.of("billing", new Address("Bergen", "5003"), "address.zip", "0151"));

        assertThat(stored("select name, address_zip_code, bill_city, bill_zip_code from customer"))
                .containsExactly("Anne 0151 Bergen 5003");
    }

    @Test
    void anEditSurvivesSerialization() {
        ann.address = new Address("Oslo", "0151");

        Customer copy = serializedCopy(ann);

        assertThat(copy.changedProperties()).containsExactly("address.zip");
        assertThat(models.save(copy).storedValue("address.zip")).isEqualTo("0151");
    }

    record Endless(@Embedded Endless next) {}

    record WithReference(Ref<Customer> customer) {}

    static class EmbedsItself extends Model {
        Long id;

        @Embedded
        Endless chain;
    }

    static class EmbedsReference extends Model {
        Long id;

        @Embedded
        WithReference link;
    }

    static class EmbeddedKey extends Model {
        @Embedded
        Address id;
    }

    static class SamePrefixTwice extends Model {
        Long id;

        @Embedded(prefix = "")
        Address home;

        @Embedded(prefix = "")
        Address work;
    }

    @Test
    void whatMakesNoSenseIsRefusedWithTheReason() {
        assertRefused(EmbedsItself.class, "within itself");
        assertRefused(EmbedsReference.class, "cannot hold a relation");
        assertRefused(EmbeddedKey.class, "mark several plain fields with @Id");
        assertRefused(SamePrefixTwice.class, "maps both home.city and work.city");
    }
}
