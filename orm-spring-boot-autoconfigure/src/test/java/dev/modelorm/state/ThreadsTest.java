package dev.modelorm.state;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Table;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models of one query on several threads, and one model that several threads read. */
class ThreadsTest extends ShelfTest {

    @Table(name = "book")
    static class Masked extends Model {
        Long id;
        String title;
        transient Runnable inGetter = () -> {};

        public String getTitle() {
            inGetter.run();
            return "*" + get("title");
        }
    }

    @Table(name = "shelf")
    static class Shared extends Model {
        Long id;

        @HasMany
        List<Price> prices = new ArrayList<>();

        @HasOne
        final Ref<Price> price = Ref.empty();
    }

    static class Price extends Model {
        Long id;

        @TenantColumn
        String company;

        final Ref<Shared> shelf = Ref.empty();
    }

    /** Runs the edit while another thread's load is under way. */
    private void during(Runnable load, Runnable edit) {
        models.watchStatements(statement -> inParallel(1, thread -> edit.run()), load);
    }

    @Test
    void aLoadForASiblingOverwritesNoEdit() {
        List<Shelf> shelves = models.query(Shelf.class).orderBy("id").list();
        List<Book> books = models.query(Book.class).orderBy("id").list();
        Shelf right = shelves.get(1);
        during(() -> assertThat(shelves.get(0).books).hasSize(2), () -> right.books.add(new Book("Added")));
        during(shelves.get(0).sign::get, () -> right.sign.set(new Sign()));
        during(books.get(0).shelf::get, () -> {
            books.get(1).shelf.setKey(RIGHT);
            books.get(2).shelf.set(shelves.get(0));
        });
        right.save();
        models.saveAll(books);

        assertThat(books).extracting(book -> book.shelf.get().id).containsExactly(LEFT, RIGHT, LEFT);
        assertThat(storedOn(RIGHT)).containsExactly("Added", "Ulysses");
        assertThat(stored("select shelf_id from sign order by id")).containsExactly("1", "2");
    }

    @Test
    void workersThatEditTheirOwnModelsLoseNothing() {
        int rounds = 5;
        int size = 200;
        for (int round = 0; round < rounds; round++) {
            String name = "round " + round;
            models.saveAll(IntStream.range(0, size)
                    .mapToObj(i -> new Shelf(name, new Book(null)))
                    .toList());
            List<Shelf> shelves =
                    models.query(Shelf.class).where("name").is(name).list();
            AtomicInteger next = new AtomicInteger();
            inParallel(4, thread -> {
                for (int i = next.getAndIncrement(); i < size; i = next.getAndIncrement()) {
                    Shelf shelf = shelves.get(i);
                    shelf.setExpression("name", "'done'");
                    shelf.books.get(0).stock = 1;
                    shelf.books.add(new Book(null));
                    if (shelf.sign.get() == null) {
                        shelf.sign.set(new Sign());
                    }
                }
            });
            models.saveAll(shelves);
        }

        assertThat(
                        stored(
                                "select stock, count(*) from book where title is null and shelf_id is not null group by stock order by stock"))
                .containsExactly("1 " + rounds * size, "100 " + rounds * size);
        assertThat(stored("select count(*) from sign g join shelf s on s.id = g.shelf_id where s.name = 'done'"))
                .containsExactly(String.valueOf(rounds * size));
    }

    @Test
    void readersOfOneModelAllSeeTheSameChildren() {
        for (int round = 0; round < 30; round++) {
            Shelf left = shelf(LEFT);
            inParallel(
                    4,
                    thread -> assertThat(left.books)
                            .extracting(book ->
                                    book.title + " " + book.shelf.get().sign.get().text)
                            .containsExactly("Emma novels", "Ulysses novels"));
            assertThat(statements(left::save)).isEmpty();
        }
    }

    @Test
    void readersOfOneModelSeeOnlyTheirOwnTenantsChildren() {
        Shared shared = sharedShelf();

        inParallel(4, thread -> {
            String company = thread % 2 == 0 ? "acme" : "globex";
            models.asTenant(Tenant.of("company", company), () -> {
                for (int i = 0; i < 100; i++) {
                    assertThat(shared.prices.stream().map(price -> price.company))
                            .containsExactly(company);
                    assertThat(shared.price.get().company).isEqualTo(company);
                }
            });
        });
    }

    @Test
    void aSerializedModelRemembersWhoseChildrenItHolds() {
        sharedShelf();
        Tenant acme = Tenant.of("company", "acme");
        Shared cached = models.asTenant(
                acme, () -> models.query(Shared.class).with("prices").first().orElseThrow());

        models.asTenant(
                acme,
                () -> assertThat(models.attach(serializedCopy(cached)).toMap().toString())
                        .contains("acme"));
        models.asTenant(Tenant.of("company", "globex"), () -> {
            Shared copy = models.attach(serializedCopy(cached));
            assertThat(copy.toMap()).doesNotContainKey("prices");
            assertThat(copy.prices).extracting(price -> price.company).containsExactly("globex");
        });
    }

    @Test
    void aThreadInAGetterDoesNotLetAnotherBypassIt() {
        Masked emma = models.get(Masked.class, EMMA);
        AtomicReference<Object> seen = new AtomicReference<>();
        emma.inGetter = () -> {
            emma.inGetter = () -> {};
            inParallel(1, thread -> seen.set(emma.get("title")));
        };

        assertThat(List.of(emma.get("title"), seen.get())).containsOnly("*Emma");
    }

    private Shared sharedShelf() {
        tables("price(id {id}, company varchar(9), shelf_id bigint)");
        sql("insert into price (company, shelf_id) values ('acme', 1), ('globex', 1)");
        return models.get(Shared.class, LEFT);
    }
}
