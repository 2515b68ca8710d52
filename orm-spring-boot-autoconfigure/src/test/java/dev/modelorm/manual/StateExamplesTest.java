package dev.modelorm.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.error.ModelNotFoundException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs the examples on rollbacks, conflicts, threads and caches. */
class StateExamplesTest extends Examples {

    @Autowired
    PlatformTransactionManager transactionManager;

    private UUID productId;

    @BeforeEach
    void createProduct() {
        productId = models.create(Product.class, Map.of("stock", 100)).id;
    }

    private int storedStock() {
        return models.query(Product.class).sum("stock").intValue();
    }

    @Test
    void aTransactionalService(@Autowired Warehouse warehouse) {
        UUID otherId = models.create(Product.class, Map.of("sku", "B-2")).id;

        warehouse.moveStock(productId, otherId, 30);
        assertThatThrownBy(() -> warehouse.moveStock(productId, UUID.randomUUID(), 5))
                .isInstanceOf(ModelNotFoundException.class);

        assertThat(models.query(Product.class).orderBy("stock").pluck("stock")).containsExactly(30, 70);
    }

    @Test
    void aRollback() {
        models.inScope(() -> {
            TransactionTemplate template = new TransactionTemplate(transactionManager);
            Product failed = template.execute(status -> {
                Product product = models.get(Product.class, productId);
                product.stock -= 30; // 70
                product.save();
                status.setRollbackOnly();
                return product;
            });

            int stock = models.get(Product.class, productId).stock; // 100, in another instance
            failed.save(); // stores 70 after all

            assertThat(List.of(stock, storedStock())).containsExactly(100, 70);
        });
    }

    @Test
    void aVersionConflict() {
        models.inScope(() -> {
            Product product = models.get(Product.class, productId);
            models.query(Product.class).everyRow().update(Map.of("stock", 50));

            try {
                product.stock -= 30;
                product.save();
            } catch (OptimisticLockingFailureException conflict) {
                Product current = models.get(Product.class, productId); // the stored row, without the edit
                current.stock -= 30;
                current.save();
            }
        });

        assertThat(storedStock()).isEqualTo(20);
    }

    @Test
    void aSeparateTransaction() {
        TransactionTemplate separate = new TransactionTemplate(transactionManager);
        separate.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        models.database().transaction(() -> {
            models.get(Product.class, productId).stock -= 30; // not saved
            separate.executeWithoutResult(status -> {
                Product own = models.get(Product.class, productId); // another instance, with 100
                own.featured = true;
                own.save(); // writes nothing of the outer edit
            });
        });

        assertThat(models.get(Product.class, productId)
                        .toMap("stock", "featured")
                        .values())
                .containsExactly(100, true);
    }

    @Test
    void threads() {
        List<Album> albums = models.query(Album.class).list();
        albums.parallelStream().forEach(album -> album.tracks.add(new Track("Bonus", 90)));
        models.saveAll(albums);

        assertThat(models.query(Track.class).where("name").is("Bonus").count()).isEqualTo(3);
    }

    @Test
    void aCache() {
        Map<Long, Album> cache = new HashMap<>();

        Album shared = cache.computeIfAbsent(albumId, id -> models.get(Album.class, id));
        int tracks = shared.tracks.size(); // any thread may read it

        Album own = models.get(Album.class, shared.id); // find the row to change it
        own.title = "Departure";
        own.save();
        cache.remove(albumId);

        assertThat(List.of(tracks, shared.title, cache.size())).containsExactly(2, "Arrival", 0);
    }

    @Test
    void whatIsReachedIsUpToDate() {
        models.inScope(() -> {
            Artist artist = models.get(Album.class, albumId).getArtist();
            List<Track> held = artist.albums.get(1).tracks;
            int before = held.size(); // 2: Dawn and Dusk

            models.query(Track.class).where(Track::getSeconds).atLeast(600).delete();

            List<Track> present = models.get(Artist.class, artist.id).albums.get(1).tracks; // Dawn

            assertThat(List.of(before, held.size())).containsOnly(2);
            assertThat(present).extracting(track -> track.name).containsExactly("Dawn");
        });
    }
}
