package dev.modelorm.sakila;

import dev.modelorm.model.DatabaseDefault;
import dev.modelorm.model.Id;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Year;
import java.util.ArrayList;
import java.util.List;

/** Models for Mike Hillyer's Sakila database, in its editions for MySQL and for PostgreSQL. */
final class Sakila {

    private Sakila() {}

    abstract static class Stamped extends Model {
        @Stamp(Stamp.On.DATABASE)
        Instant lastUpdate;
    }

    static class Actor extends Stamped {
        @Id
        Integer actorId;

        String firstName;
        String lastName;
    }

    static class Category extends Stamped {
        @Id
        Integer categoryId;

        String name;
    }

    static class Language extends Stamped {
        @Id
        Integer languageId;

        String name;
    }

    static class Country extends Stamped {
        @Id
        Integer countryId;

        String country;
    }

    static class City extends Stamped {
        @Id
        Integer cityId;

        String city;
        final Ref<Country> country = Ref.empty();
    }

    static class Address extends Stamped {
        @Id
        Integer addressId;

        String address;
        String address2;
        String district;
        String postalCode;
        String phone;
        final Ref<City> city = Ref.empty();
    }

    static class Store extends Stamped {
        @Id
        Integer storeId;

        final Ref<Staff> managerStaff = Ref.empty();
        final Ref<Address> address = Ref.empty();
    }

    static class Staff extends Stamped {
        @Id
        Integer staffId;

        String firstName;
        String lastName;
        String email;
        boolean active;
        String username;
        String password;
        byte[] picture;
        final Ref<Address> address = Ref.empty();
        final Ref<Store> store = Ref.empty();
    }

    static class Customer extends Stamped {
        @Id
        Integer customerId;

        String firstName;
        String lastName;
        String email;
        Boolean active;

        @DatabaseDefault
        LocalDateTime createDate;

        final Ref<Address> address = Ref.empty();
        final Ref<Store> store = Ref.empty();
    }

    static class Film extends Stamped {
        @Id
        Integer filmId;

        String title;
        String description;
        Year releaseYear;
        Short rentalDuration;
        BigDecimal rentalRate;
        Integer length;
        BigDecimal replacementCost;
        String rating;
        List<String> specialFeatures;
        final Ref<Language> language = Ref.empty();
        final Ref<Language> originalLanguage = Ref.empty();

        @ManyToMany(table = "film_actor", column = "film_id")
        List<Actor> actors = new ArrayList<>();
    }

    static class FilmActor extends Stamped {
        @Id
        final Ref<Actor> actor = Ref.empty();

        @Id
        final Ref<Film> film = Ref.empty();
    }

    static class FilmCategory extends Stamped {
        @Id
        final Ref<Film> film = Ref.empty();

        @Id
        final Ref<Category> category = Ref.empty();
    }

    static class Inventory extends Stamped {
        @Id
        Integer inventoryId;

        final Ref<Film> film = Ref.empty();
        final Ref<Store> store = Ref.empty();
    }

    static class Rental extends Stamped {
        @Id
        Integer rentalId;

        LocalDateTime rentalDate;
        LocalDateTime returnDate;
        final Ref<Inventory> inventory = Ref.empty();
        final Ref<Customer> customer = Ref.empty();
        final Ref<Staff> staff = Ref.empty();
    }

    static class Payment extends Model {
        @Id
        Integer paymentId;

        BigDecimal amount;
        LocalDateTime paymentDate;
        final Ref<Customer> customer = Ref.empty();
        final Ref<Staff> staff = Ref.empty();
        final Ref<Rental> rental = Ref.empty();
    }

    /** The rest are for columns that only one of the two editions has. */
    @Table(name = "address")
    static class LocatedAddress extends Address {
        byte[] location;
    }

    @Table(name = "payment")
    static class StampedPayment extends Payment {
        @Stamp(Stamp.On.DATABASE)
        Instant lastUpdate;
    }

    static class FilmText extends Model {
        @Id
        Integer filmId;

        String title;
        String description;
    }

    @Table(name = "film")
    static class IndexedFilm extends Film {
        @DatabaseDefault
        String fulltext;
    }

    @Table(name = "customer")
    static class FlaggedCustomer extends Customer {
        @DatabaseDefault
        Boolean activebool;
    }
}
