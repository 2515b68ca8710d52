package dev.modelorm.chinook;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Id;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/** One set of models for the three dumps of the Chinook sample database, by Luis Rocha. */
final class Chinook {

    private Chinook() {}

    static class Artist extends Model {
        @Id
        Integer artistId;

        String name;

        @HasMany
        List<Album> albums = new ArrayList<>();
    }

    static class Album extends Model {
        @Id
        Integer albumId;

        String title;
        final Ref<Artist> artist = Ref.empty();

        @HasMany
        List<Track> tracks = new ArrayList<>();
    }

    static class Track extends Model {
        @Id
        Integer trackId;

        String name;
        final Ref<Album> album = Ref.empty();
        String composer;
        int milliseconds;
        BigDecimal unitPrice;

        @ManyToMany
        List<Playlist> playlists = new ArrayList<>();

        String getComposer() {
            return composer;
        }
    }

    static class Playlist extends Model {
        @Id
        Integer playlistId;

        String name;

        @ManyToMany
        List<Track> tracks = new ArrayList<>();
    }

    static class PlaylistTrack extends Model {
        @Id
        final Ref<Playlist> playlist = Ref.empty();

        @Id
        final Ref<Track> track = Ref.empty();
    }

    static class Customer extends Model {
        @Id
        Integer customerId;

        String firstName;
        String lastName;
    }

    static class Employee extends Model {
        @Id
        Integer employeeId;

        Integer reportsTo;
        LocalDateTime hireDate;
    }

    static class Invoice extends Model {
        @Id
        Integer invoiceId;

        final Ref<Customer> customer = Ref.empty();
        LocalDateTime invoiceDate;
        String billingCountry;
        BigDecimal total;

        BigDecimal getTotal() {
            return total;
        }
    }

    static class InvoiceLine extends Model {
        @Id
        Integer invoiceLineId;

        final Ref<Invoice> invoice = Ref.empty();
    }
}
