package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.modelorm.error.MassAssignmentException;
import dev.modelorm.schema.Schemas;
import dev.modelorm.validation.ModelValidationException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;

/** Runs the examples on models, types, hooks, validation, JSON and schemas. */
class ModelExamplesTest extends Examples {

    @Autowired
    JsonMapper mapper;

    @Autowired
    Schemas schemas;

    @Autowired
    AlbumMail mail;

    @Autowired
    ApplicationContext context;

    @Test
    void readme() {
        List<Album> albums =
                models.query(Album.class).where(Album::getTitle).startsWith("A").list();
        for (Album album : albums) {
            album.title += " by " + album.getArtist().name; // one query loads the artists of all the albums
            album.save(); // updates only the title
        }

        assertThat(models.query(Album.class).pluck("title"))
                .containsExactlyInAnyOrder("Arrival by Ada", "Bridges", "Atlas by Bo");
    }

    @Test
    void saves() {
        Product product = new Product();
        product.sku = "A-1";
        product.price = new BigDecimal("9.995");
        models.save(product);

        product.setExpression("stock", "stock + ?", 5).save(); // adds in SQL, and reads the result back

        assertThat(List.<Object>of(product.price, product.stock, product.version))
                .containsExactly(new BigDecimal("10.00"), 5, 1);
        assertThat(product.createdAt).isNotNull();

        Product delivered = new Product();
        delivered.sku = "A-1";
        delivered.stock = 40;
        models.upsert(delivered, "sku");

        assertThat(delivered.id).isEqualTo(product.id);
        assertThat(models.get(Product.class, product.id).toMap())
                .containsEntry("stock", 40)
                .containsEntry("price", null);
    }

    @Test
    void fills() {
        Product product = models.create(Product.class, Map.of("sku", "B-2", "stock", " 12 "));
        product.fill(Map.of("price", "4.50")).save();

        assertThat(models.get(Product.class, product.id).toMap())
                .containsEntry("stock", 12)
                .containsEntry("price", new BigDecimal("4.50"));
        assertThatThrownBy(() -> product.fill(Map.of("featured", true))).isInstanceOf(MassAssignmentException.class);
        assertThatThrownBy(() -> product.fill(Map.of("stock", "1,234"))).isInstanceOf(ModelValidationException.class);
    }

    @Test
    void storesJsonAndConvertedValues() {
        Parcel parcel = new Parcel();
        parcel.address = new Parcel.Address("Oslo", new ArrayList<>());
        parcel.currency = Currency.getInstance("NOK");
        models.save(parcel).address.lines().add("Pier 1");
        parcel.save();

        assertThat(models.database().table("parcel").maps().get(0))
                .containsEntry("currency", "NOK")
                .containsEntry("address", "{\"city\":\"Oslo\",\"lines\":[\"Pier 1\"]}");
    }

    @Test
    void runsHooks() {
        Subscriber subscriber = models.create(Subscriber.class, Map.of("email", "Ada@Example.com"));

        assertThat(subscriber.email).isEqualTo("ada@example.com");
        assertThatThrownBy(subscriber::delete).hasMessageContaining("Cancel the subscription");
    }

    @Test
    void findsChangesAndDeletes() {
        Product product = new Product();
        product.sku = "A-1";
        product.price = new BigDecimal("9.95");
        models.save(product); // INSERT; sets id and createdAt

        Product found = models.get(Product.class, product.id);
        found.stock = 12;
        found.save(); // UPDATE of stock and version only

        found.delete();

        assertThat(found.version).isOne();
        assertThat(models.find(Product.class, product.id)).isEmpty();
    }

    @Test
    void announcesOnlyWhatIsCommitted() {
        mail.outbox.clear();
        assertThatThrownBy(() -> models.database().transaction(() -> {
                    models.create(Album.class, Map.of("title", "Lost"));
                    models.create(Album.class, Map.of("title", ""));
                }))
                .isInstanceOf(ModelValidationException.class);
        models.create(Album.class, Map.of("title", "Kept"));

        assertThat(mail.outbox).containsExactly("New album: Kept");
    }

    @Test
    void validates() {
        Member member = models.attach(new Member());
        member.fill(Map.of("email", "a@example.com", "handle", "a ", "joined", "2025-02-01", "resigned", "2025-01-01"));
        assertThat(member.validate().asMap())
                .containsOnly(
                        entry("handle", List.of("must have at least 3 characters", "must have no spaces")),
                        entry("resigned", List.of("must not be before joining")));

        Album album = models.get(Album.class, albumId);
        album.tracks.get(1).name = "";
        Map<String, List<String>> errors = album.validate().asMap(); // {tracks[1].name=[must not be blank]}

        assertThat(errors).containsOnlyKeys("tracks[1].name");
    }

    @Test
    void writesJson() {
        Album album = models.query(Album.class).with("tracks").first().orElseThrow();
        String json = mapper.writeValueAsString(album); // "tracks" is a list of objects, and "artist" a key

        assertThat(mapper.readTree(json).at("/tracks/0/name").asString()).isEqualTo("Dawn");
        assertThat(mapper.readTree(json).at("/artist").isNumber()).isTrue();
    }

    @Test
    void guardsAHandBuiltMapper() {
        JsonMapper own = JsonMapper.builder()
                .addModule(context.getBean("ormJacksonModule", JacksonModule.class))
                .build();

        Product product = own.readValue("{\"sku\": \"C\", \"featured\": true, \"version\": 7}", Product.class);
        assertThat(List.<Object>of(product.sku, product.featured, product.version))
                .containsExactly("C", false, 0);
    }

    @Test
    void managesTables() {
        List<String> mismatches = schemas.validate();
        List<String> ddl = schemas.ddl("default", "postgresql");

        assertThat(mismatches).isEmpty();
        assertThat(ddl).anyMatch(sql -> sql.startsWith("CREATE TABLE \"album\""));
    }

    @Test
    void purgesOldTrash() {
        models.get(Album.class, albumId).delete();
        models.query(Album.class).onlyDeleted().everyRow().update(Map.of("deletedAt", Instant.EPOCH));

        assertThat(new TrashPurge(schemas).run()).isOne();
        assertThat(models.query(Track.class).withDeleted().count()).isEqualTo(2);
    }
}
