package dev.modelorm.sakila;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.ModelManager;
import dev.modelorm.generator.Generated;
import dev.modelorm.harness.Apps;
import dev.modelorm.harness.Needs;
import dev.modelorm.harness.OnEveryEngine;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.sakila.Sakila.Actor;
import dev.modelorm.sakila.Sakila.Address;
import dev.modelorm.sakila.Sakila.Category;
import dev.modelorm.sakila.Sakila.City;
import dev.modelorm.sakila.Sakila.Country;
import dev.modelorm.sakila.Sakila.Customer;
import dev.modelorm.sakila.Sakila.Film;
import dev.modelorm.sakila.Sakila.FilmActor;
import dev.modelorm.sakila.Sakila.FilmCategory;
import dev.modelorm.sakila.Sakila.FilmText;
import dev.modelorm.sakila.Sakila.FlaggedCustomer;
import dev.modelorm.sakila.Sakila.IndexedFilm;
import dev.modelorm.sakila.Sakila.Inventory;
import dev.modelorm.sakila.Sakila.Language;
import dev.modelorm.sakila.Sakila.LocatedAddress;
import dev.modelorm.sakila.Sakila.Payment;
import dev.modelorm.sakila.Sakila.Rental;
import dev.modelorm.sakila.Sakila.Staff;
import dev.modelorm.sakila.Sakila.StampedPayment;
import dev.modelorm.sakila.Sakila.Store;
import dev.modelorm.schema.Schemas;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.jdbc.support.JdbcUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Sakila with its schema unchanged. {@code -Dsakila.dir} names the folder of its dumps. */
@OnEveryEngine
class SakilaTest {

    @Parameter
    TestEngine engine;

    private ModelManager models;

    @Test
    void everyValueReadsAsInSqlAndEveryTableIsWritten(@TempDir Path sources) throws Exception {
        assumeTrue(engine.hasServer() && engine != TestEngine.MARIADB_BY_MYSQL_DRIVER);
        Path folder = Needs.present(
                Optional.ofNullable(System.getProperty("sakila.dir")).map(Path::of), "-Dsakila.dir");
        String url = engine.newDatabase();
        Dumps.load(engine, url, folder);
        try (ConfigurableApplicationContext context = Apps.start(List.of(), "orm.databases.default.url=" + url)) {
            models = context.getBean(ModelManager.class);
            Generated generated = Generated.checked(context, sources, false);
            assertThat(generated.sources())
                    .containsKeys("Address", "FilmActor", "Staff", "FilmList")
                    .doesNotContainKey("PaymentP200701");
            assertThat(generated.source("Film"))
                    .contains("PG_13(\"PG-13\")", "Ref<Language> originalLanguage", "@Stamp(Stamp.On.DATABASE)");
            Map<String, Class<? extends Model>> tables = tables();
            tables.forEach(this::readsAsInSql);
            assertThat(context.getBean(Schemas.class).validate()).noneMatch(line -> !line.contains("address.location"));
            assertThat(models.query(Payment.class).sum("amount")).isEqualByComparingTo("67416.51");
            for (String view : List.of(
                    "actor_info",
                    "customer_list",
                    "film_list",
                    "nicer_but_slower_film_list",
                    "sales_by_film_category",
                    "sales_by_store",
                    "staff_list")) {
                assertThat(models.database().table(view).list().stream()
                                .map(row -> spell(row.toMap().values()))
                                .sorted()
                                .toList())
                        .as(view)
                        .isNotEmpty()
                        .isEqualTo(plain("select * from " + view));
            }
            List<Long> counts = tables.values().stream()
                    .map(type -> models.query(type).count())
                    .toList();
            writesEveryTable();
            assertThat(tables.values().stream().map(type -> models.query(type).count()))
                    .isEqualTo(counts);
        }
    }

    @Test
    void theSchemaForSqliteBecomesModels(@TempDir Path sources) throws Exception {
        assumeTrue(engine == TestEngine.SQLITE);
        Path folder = Needs.present(
                Optional.ofNullable(System.getProperty("sakila.dir")).map(Path::of), "-Dsakila.dir");
        String url = engine.newDatabase();
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate(Files.readString(folder.resolve("sqlite-sakila-schema.sql")));
        }
        try (ConfigurableApplicationContext context = Apps.start(List.of(), "orm.databases.default.url=" + url)) {
            assertThat(Generated.checked(context, sources, false).source("Film"))
                    .contains("Ref<Language> originalLanguage", "@Stamp(Stamp.On.DATABASE)");
        }
    }

    private Map<String, Class<? extends Model>> tables() {
        Map<String, Class<? extends Model>> tables = new LinkedHashMap<>();
        Stream.of(
                        Actor.class,
                        Category.class,
                        Language.class,
                        Country.class,
                        City.class,
                        Store.class,
                        Staff.class,
                        FilmActor.class,
                        FilmCategory.class,
                        Inventory.class,
                        Rental.class)
                .forEach(type -> tables.put(snakeCase(type.getSimpleName()), type));
        boolean mysql = engine.isMysqlFamily();
        tables.put("address", mysql ? LocatedAddress.class : Address.class);
        tables.put("payment", mysql ? StampedPayment.class : Payment.class);
        tables.put("film", mysql ? Film.class : IndexedFilm.class);
        tables.put("customer", mysql ? Customer.class : FlaggedCustomer.class);
        if (mysql) {
            tables.put("film_text", FilmText.class);
        }
        return tables;
    }

    private void readsAsInSql(String table, Class<? extends Model> type) {
        List<String> columns =
                models
                        .database()
                        .jdbc()
                        .sql("select * from " + table + " limit 1")
                        .query()
                        .singleRow()
                        .keySet()
                        .stream()
                        .toList();
        List<String> loaded = models.query(type).list().stream()
                .map(model -> spell(
                        columns.stream().map(column -> valueOf(model, column)).toList()))
                .sorted()
                .toList();
        assertThat(loaded).as(table).isNotEmpty().isEqualTo(plain("select * from " + table));
    }

    private static Object valueOf(Model model, String column) {
        String property = column.replaceFirst("_id$", "");
        Field field =
                ReflectionUtils.findField(model.getClass(), JdbcUtils.convertUnderscoreNameToPropertyName(property));
        if (field == null || field.getType() != Ref.class) {
            return model.get(column);
        }
        ReflectionUtils.makeAccessible(field);
        return ((Ref<?>) ReflectionUtils.getField(field, model)).key();
    }

    /** The rows as the driver's own text. */
    private List<String> plain(String query) {
        return models
                .database()
                .jdbc()
                .sql(query)
                .query((row, number) -> {
                    List<Object> values = new ArrayList<>();
                    for (int i = 1; i <= row.getMetaData().getColumnCount(); i++) {
                        values.add(
                                switch (row.getMetaData().getColumnTypeName(i).toLowerCase(Locale.ROOT)) {
                                    case "blob", "bytea", "geometry" -> row.getBytes(i);
                                    case "bool", "boolean", "bit" -> row.getBoolean(i);
                                    case "year" -> row.getInt(i);
                                    case "date" -> row.getString(i) + " 00:00:00";
                                    case "_text" ->
                                        List.of((Object[]) row.getArray(i).getArray());
                                    default -> row.getString(i);
                                });
                    }
                    return spell(values);
                })
                .list()
                .stream()
                .sorted()
                .toList();
    }

    private static String spell(Collection<?> values) {
        return values.stream().map(SakilaTest::spell).collect(Collectors.joining("|"));
    }

    private static String spell(Object value) {
        if (value instanceof Instant moment) {
            return spell(LocalDateTime.ofInstant(moment, ZoneOffset.UTC));
        }
        if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time).replace('T', ' ');
        }
        if (value instanceof List<?> list) {
            return StringUtils.collectionToCommaDelimitedString(list);
        }
        return value instanceof byte[] bytes
                ? HexFormat.of().formatHex(bytes)
                : value instanceof Boolean flag ? (flag ? "1" : "0") : String.valueOf(value);
    }

    private static String snakeCase(String name) {
        return name.replaceAll("(?<=.)(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
    }

    private void writesEveryTable() {
        Deque<Model> made = new ArrayDeque<>();
        Model country = add(made, new Country(), "country", "Ruritania");
        Model city = add(made, new City(), "city", "Strelsau", "country", country);
        Model blank = engine.isMysqlFamily()
                ? new LocatedAddress().set("location", models.get(LocatedAddress.class, 5).location)
                : new Address();
        Address address = models.get(
                Address.class,
                add(made, blank, "address", "1 Castle Hill", "district", "Old Town", "phone", "1", "city", city)
                        .primaryKey());
        Model staff = add(
                made,
                new Staff(),
                "firstName",
                "A",
                "lastName",
                "B",
                "username",
                "ab",
                "picture",
                new byte[] {-1, 0},
                "address",
                address,
                "store",
                1);
        Model store = add(made, new Store(), "managerStaff", staff, "address", address);
        Model customer = add(
                made,
                new Customer(),
                "firstName",
                "C",
                "lastName",
                "D",
                "active",
                true,
                "address",
                address,
                "store",
                store);
        Model language = add(made, new Language(), "name", "Latin");
        Model film = add(
                made,
                new Film(),
                "title",
                "Zenda",
                "releaseYear",
                Year.of(1937),
                "rentalDuration",
                3,
                "rentalRate",
                "0.99",
                "replacementCost",
                "9.99",
                "rating",
                "PG-13",
                "specialFeatures",
                List.of("Trailers", "Deleted Scenes"),
                "language",
                language);
        Model actor = add(made, new Actor(), "firstName", "E", "lastName", "F");
        Model category = add(made, new Category(), "name", "Romance");
        Model role = add(made, new FilmActor(), "actor", actor, "film", film);
        Model genre = add(made, new FilmCategory(), "category", category, "film", film);
        Model copy = add(made, new Inventory(), "film", film, "store", store);
        Model rental = add(
                made,
                new Rental(),
                "rentalDate",
                "2007-03-01 10:00",
                "inventory",
                copy,
                "customer",
                customer,
                "staff",
                staff);
        // On PostgreSQL a rule sends the first to a partition, and leaves the second.
        for (String day : List.of("2007-03-02", "2025-01-01")) {
            change(
                    add(
                            made,
                            new Payment(),
                            "amount",
                            "0.99",
                            "paymentDate",
                            day,
                            "customer",
                            customer,
                            "staff",
                            staff,
                            "rental",
                            rental),
                    "amount",
                    "1.99");
        }
        assertThat(models.get(Film.class, film.primaryKey()).actors)
                .extracting(one -> one.lastName)
                .containsExactly("F");

        Stream.of(staff, customer, actor).forEach(person -> change(person, "firstName", "Zoe"));
        Stream.of(language, category).forEach(named -> change(named, "name", "Other"));
        change(country, "country", "Graustark");
        change(city, "city", "Edelweiss");
        change(address, "phone", "2");
        change(store, "address", 1);
        change(film, "rating", "NC-17");
        change(role, "actor", 1);
        change(genre, "category", 1);
        change(copy, "store", 1);
        change(rental, "returnDate", "2007-03-05 12:00");
        made.forEach(Model::delete);
    }

    private Model add(Deque<Model> made, Model model, Object... namesAndValues) {
        for (int i = 0; i < namesAndValues.length; i += 2) {
            model.set((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        made.push(models.save(model));
        assertThat(models.find(model.getClass(), model.primaryKey())).isPresent();
        return model;
    }

    private void change(Model model, String property, Object value) {
        model.set(property, value).save();
        assertThat(models.get(model.getClass(), model.primaryKey()).toMap(property))
                .as(property)
                .isEqualTo(model.toMap(property));
    }
}
