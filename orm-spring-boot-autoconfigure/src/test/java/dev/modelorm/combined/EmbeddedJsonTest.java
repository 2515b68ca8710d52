package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonView;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

/** Jackson treats an embedded class that has no getters as it treats any other. */
class EmbeddedJsonTest extends EngineTest {
    interface Customers {}

    interface Staff {}

    enum Unit {
        @JsonProperty("kg")
        KILOGRAM
    }

    static class Price {
        @JsonView(Customers.class)
        BigDecimal amount;

        @JsonView(Staff.class)
        Integer margin;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        String approver;

        @JsonFormat(pattern = "dd.MM.yyyy")
        LocalDate since;

        Unit unit;
    }

    static class Stop {
        String city;
    }

    static final class Size {
        private final int width;
        private final int depth;

        Size(int width, int depth) {
            this.width = width;
            this.depth = depth;
        }
    }

    static final class Floor {
        private final Integer level;

        private Floor() {
            level = null;
        }
    }

    static final class Gate {
        private final String sign;

        Gate(String sign) {
            this.sign = sign;
        }
    }

    record Route(@Embedded Stop start) {}

    static class Offer extends Model {
        Long id;

        @JsonView(Customers.class)
        @Embedded
        Price price;

        @Embedded
        @JsonIgnoreProperties("margin")
        Price former;

        @Values
        List<Stop> stops = new ArrayList<>();

        @Embedded
        Route route;
    }

    static class Depot extends Model {
        Long id;

        @Embedded
        @JsonUnwrapped(prefix = "at_")
        Stop place;

        @Embedded
        Size size;

        @Embedded
        Floor floor;

        @Embedded
        Gate gate;

        @Values
        private final List<Stop> branches = new ArrayList<>();

        public List<Stop> getBranches() {
            return branches;
        }
    }

    private JsonMapper json;

    @BeforeEach
    void findTheMapper() {
        json = context.getBean(JsonMapper.class);
    }

    @Test
    void aDecimalKeepsAllItsDigits() {
        assertThat(read("{'price': {'amount': 12345678901234567.89}}").price.amount)
                .isEqualTo("12345678901234567.89");
    }

    @Test
    void aReadOnlyPartIsNotSet() {
        assertThat(read("{'price': {'amount': 1, 'approver': 'me'}}").price.approver)
                .isNull();
    }

    @Test
    void aViewHidesAPart() {
        Offer offer = read("{'price': {'amount': 1, 'margin': 30}}");

        assertThat(json.writerWithView(Customers.class).writeValueAsString(offer))
                .contains("amount")
                .doesNotContain("margin");
    }

    @Test
    void theFieldHidesAPart() {
        Offer offer = new Offer();
        offer.former = new Price();
        offer.former.margin = 30;

        assertThat(json.writeValueAsString(offer)).contains("amount").doesNotContain("margin");
    }

    @Test
    void partsAreReadAndWrittenInTheirOwnFormats() {
        Offer offer = read("{'price': {'since': '03.02.2001', 'unit': 'kg'}}");

        assertThat(offer.price.since).isEqualTo(LocalDate.of(2001, 2, 3));
        assertThat(offer.price.unit).isEqualTo(Unit.KILOGRAM);
        assertThat(json.writeValueAsString(offer)).contains("\"03.02.2001\"", "\"kg\"");
    }

    @Test
    void theValuesOfACollectionAreStoredAndShown() {
        String price =
                "%1$s_amount decimal(9,2), %1$s_margin int, %1$s_approver varchar(9), %1$s_since date, %1$s_unit varchar(9)";
        tables(
                "offer(id {id}, route_start_city varchar(9), " + price.formatted("price") + ", "
                        + price.formatted("former") + ")",
                "offer_stops(offer_id bigint, stops_order int, city varchar(9))");

        Offer offer = models.save(read("{'stops': [{'city': 'Oslo'}]}"));

        assertThat(stored("select city from offer_stops")).containsExactly("Oslo");
        assertThat(json.writeValueAsString(models.get(Offer.class, offer.id))).contains("[{\"city\":\"Oslo\"}]");
    }

    @Test
    void aClassInsideARecordIsReadAndWritten() {
        assertThat(json.writeValueAsString(read("{'route': {'start': {'city': 'Oslo'}}}")))
                .contains("{\"start\":{\"city\":\"Oslo\"}}");
    }

    @Test
    void anUnwrappedValueIsReadAndWritten() {
        Depot depot = json.readValue("{\"at_city\": \"Oslo\"}", Depot.class);

        assertThat(depot.place.city).isEqualTo("Oslo");
        assertThat(json.writeValueAsString(depot))
                .contains("\"at_city\":\"Oslo\"")
                .doesNotContain("place");
    }

    @Test
    void anImmutableClassAndAFinalCollectionAreRead() {
        Depot depot = json.readValue(
                "{\"size\": {\"width\": 2, \"depth\": 3}, \"branches\": [{\"city\": \"Oslo\"}]}", Depot.class);

        assertThat(depot.size.width * depot.size.depth).isEqualTo(6);
        assertThat(depot.branches.get(0).city).isEqualTo("Oslo");
    }

    @Test
    void aLoneFinalPartIsRead() {
        Depot depot = json.readValue("{\"floor\": {\"level\": 2}, \"gate\": {\"sign\": \"B\"}}", Depot.class);

        assertThat(depot.floor.level + depot.gate.sign).isEqualTo("2B");
    }

    @Test
    void aDocumentThatIsSentBackKeepsAPartThatItCannotSet() {
        Offer offer = read("{'price': {'amount': 1}}");
        offer.price.approver = "Ann";

        json.readerForUpdating(offer).readValue(json.writeValueAsString(offer));

        assertThat(offer.price.approver).isEqualTo("Ann");
    }

    private Offer read(String document) {
        return json.readValue(document.replace('\'', '"'), Offer.class);
    }
}
