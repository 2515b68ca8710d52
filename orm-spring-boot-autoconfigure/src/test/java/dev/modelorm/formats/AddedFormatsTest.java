package dev.modelorm.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.formats.Keepsake.Metal;
import dev.modelorm.formats.Keepsake.Size;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.TestEngine;
import java.io.ObjectInputStream;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;

/** What format 2 added to the first. Later releases must open it whole; the fixtures never change. */
class AddedFormatsTest {

    private ConfigurableApplicationContext context;
    private ModelManager models;

    @BeforeEach
    void openTheDump() {
        context = Apps.start(List.of(), "orm.databases.default.url=" + TestEngine.H2.newDatabase());
        models = context.getBean(ModelManager.class);
        new ResourceDatabasePopulator(new ClassPathResource("formats/2/h2.sql"))
                .execute(context.getBean(DataSource.class));
    }

    @AfterEach
    void close() {
        context.close();
    }

    @Test
    void columnsAndValueTablesOpenWhole() {
        Keepsake stored = models.get(Keepsake.class, 1);

        assertThat(stored.toMap("metal", "foundAt", "size").values())
                .containsExactly(Metal.SILVER, Instant.parse("2024-05-06T07:00:00.123Z"), new Size(3, null));
        assertThat(stored.tags).containsExactly("old", "worn");
        assertThat(stored.boxes).containsExactly(new Size(9, 9), new Size(4, 5));
        assertThat(stored.grams).containsExactly(Map.entry(Metal.GOLD, 2));
    }

    @Test
    void aSerializedModelOpensWithItsEditedValuesAndItsCount() throws Exception {
        try (ObjectInputStream in = new ObjectInputStream(Base64.getMimeDecoder()
                .wrap(new ClassPathResource("formats/2/keepsake.ser.base64").getInputStream()))) {
            Keepsake opened = models.attach((Keepsake) in.readObject());
            models.database().execute("insert into keepsake_tags (keepsake_id, tags) values (1, 'later')");

            assertThat(opened.changedProperties()).containsExactly("size.height", "tags", "grams");
            assertThat(opened.toMap()).containsEntry("partsCount", 1L);
            opened.save();
        }

        Keepsake stored = models.get(Keepsake.class, 1);
        assertThat(stored.size).isEqualTo(new Size(3, 7));
        assertThat(stored.tags).containsExactly("later", "new", "worn");
        assertThat(stored.boxes).hasSize(2);
        assertThat(stored.grams).containsExactly(Map.entry(Metal.SILVER, 8));
    }

    @Test
    void serializedModelsOpenWithAnEditedHasOneAndAnUnsavedMove() throws Exception {
        new ResourceDatabasePopulator(new ClassPathResource("formats/2/caskets.sql"))
                .execute(context.getBean(DataSource.class));
        try (ObjectInputStream in = new ObjectInputStream(
                Base64.getMimeDecoder().wrap(new ClassPathResource("formats/2/caskets.ser.base64").getInputStream()))) {
            List<?> formerAndNewParent = (List<?>) in.readObject();
            formerAndNewParent.forEach(casket -> models.attach((Casket) casket));
            formerAndNewParent.forEach(casket -> ((Casket) casket).save());
        }
        assertThat(models.get(Casket.class, 1).lid.get().engraving).isEqualTo("laurel");
        assertThat(models.query(Casket.Coin.class).orderBy("id").pluck("casket"))
                .containsExactly(2L, 1L);
    }
}
