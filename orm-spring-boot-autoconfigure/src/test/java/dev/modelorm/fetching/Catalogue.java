package dev.modelorm.fetching;

import dev.modelorm.model.Column;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.HasOne;
import dev.modelorm.model.Id;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.tenant.Tenant;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Models with every kind of relation and of key. */
final class Catalogue {

    static final String[] TABLES = {
        "label(code varchar(10) primary key, name varchar(20))",
        "band(id {id}, name varchar(20), home_city varchar(20), home_zip int, mentor_id bigint, label_id varchar(10), deleted_at {time})",
        "bio(id {id}, name varchar(20), band_id bigint, deleted_at {time})",
        "disc(series varchar(10) not null, part int not null, name varchar(20), band_id int, deleted_at {time}, primary key (series, part))",
        "song(id {id}, name varchar(20), seconds int, disc_series varchar(10), disc_part int, writer_id bigint, deleted_at {time})",
        "mood(id {uuid} primary key, name varchar(20))",
        "song_mood(song_id bigint, mood_id {uuid})",
        "review(tenant varchar(10) not null, id bigint not null, name varchar(20), band_id bigint, answers_id bigint, primary key (tenant, id))"
    };

    static final Tenant A = Tenant.of("tenant", "acme");
    static final Tenant B = Tenant.of("tenant", "ACME");

    private Catalogue() {}

    record Town(String city, Integer zip) {}

    abstract static class Named extends Model {
        String name;
        transient int loads;

        @Override
        protected void afterLoad() {
            loads++;
        }
    }

    static class Label extends Named {
        @Id
        String code;

        @HasMany(orderBy = "mentor.name desc, home.zip")
        List<Band> bands = new ArrayList<>();
    }

    static class Band extends Named {
        Long id;

        @Embedded
        Town home;

        final Ref<Band> mentor = Ref.empty();
        final Ref<Label> label = Ref.empty();

        @HasOne
        final Ref<Bio> bio = Ref.empty();

        @HasMany
        List<Band> pupils = new ArrayList<>();

        @HasMany(orderBy = "name desc")
        List<Disc> discs = new ArrayList<>();

        @HasMany
        List<Review> reviews = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Bio extends Named {
        Long id;
        final Ref<Band> band = Ref.empty();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Disc extends Named {
        @Id
        String series;

        @Id
        int part;

        final Ref<Band> band = Ref.empty();

        @HasMany
        List<Song> songs = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Song extends Named {
        Long id;
        int seconds;

        @Column(name = "disc_series, disc_part")
        final Ref<Disc> disc = Ref.empty();

        final Ref<Band> writer = Ref.empty();

        @ManyToMany(orderBy = "name")
        List<Mood> moods = new ArrayList<>();

        @SoftDelete(SoftDelete.Mode.STAMP)
        Instant deletedAt;
    }

    static class Mood extends Named {
        UUID id;

        @ManyToMany
        Set<Song> songs = new LinkedHashSet<>();
    }

    static class Review extends Named {
        @TenantColumn
        String tenant;

        @Id
        Long id;

        final Ref<Band> band = Ref.empty();
        final Ref<Review> answers = Ref.empty();
    }

    static List<String> names(Collection<? extends Named> models) {
        return models.stream().map(model -> model.name).toList();
    }
}
