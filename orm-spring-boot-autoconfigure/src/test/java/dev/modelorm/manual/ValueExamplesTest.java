package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.form.FormData;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Runs the examples on values, old values, counts and copies. */
class ValueExamplesTest extends Examples {

    @Test
    void valuesAreSavedAndFound() {
        Client client = new Client();
        client.address = new Address("Oslo", "0150");
        client.tags.add("wholesale");
        models.save(client);

        List<Client> found = models.query(Client.class)
                .where("address.city")
                .is("Oslo")
                .where("tags")
                .is("wholesale")
                .list();

        assertThat(found).singleElement().extracting(one -> one.address).isEqualTo(client.address);
    }

    @Test
    void childrenAreCounted() {
        List<Album> longest = models.query(Album.class)
                .withCount("tracks")
                .where("count(tracks)")
                .atLeast(1)
                .orderByDesc("sum(tracks.seconds)")
                .list();
        long tracks = longest.get(0).countOf("tracks"); // no track is loaded

        assertThat(tracks).isEqualTo(2);
    }

    @Test
    void aRowIsFoundOrCreated() {
        Product wanted = new Product();
        wanted.sku = "C-3";
        Product product = models.findOrCreate(wanted, "sku");

        Product variant = models.copyOf(product);
        variant.sku = "C-4";
        variant.save();

        assertThat(models.query(Product.class).orderBy("sku").pluck("sku")).containsExactly("C-3", "C-4");
    }

    @Test
    void aChangeTellsItsOldValue(@Autowired AlbumHistory history) {
        models.get(Album.class, albumId).set("title", "Departure").save();

        assertThat(history.lines).endsWith("UPDATED title: Arrival -> Departure");
    }

    @Test
    void aFormReportsWhatIsMissing() {
        assertThat(new MailForm().check(FormData.empty()).asMap())
                .isEqualTo(Map.of("smtp.host", List.of("is required")));
    }
}
