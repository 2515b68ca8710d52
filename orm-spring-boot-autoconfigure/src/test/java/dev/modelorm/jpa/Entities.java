package dev.modelorm.jpa;

import jakarta.persistence.AttributeOverride;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** What a team has on Hibernate. {@link Moved} maps the same tables. */
final class Entities {

    private Entities() {}

    enum Stage {
        DRAFT,
        PLACED,
        SENT
    }

    @Embeddable
    record Place(String city, String zip) {}

    @Entity(name = "Purchase")
    static class Purchase {
        @Id
        @GeneratedValue
        Long id;

        @Version
        int version;

        @Column(updatable = false)
        String number;

        Stage stage;

        @Embedded
        Place place;

        @Embedded
        @AttributeOverride(name = "city", column = @Column(name = "billing_city"))
        @AttributeOverride(name = "zip", column = @Column(name = "billing_zip"))
        Place billing;

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        @OrderColumn
        List<Place> stops = new ArrayList<>();

        @ElementCollection
        List<Integer> ratings = new ArrayList<>();

        @ElementCollection
        Map<String, BigDecimal> fees = new HashMap<>();

        @OneToMany(mappedBy = "purchase", cascade = CascadeType.ALL, orphanRemoval = true)
        List<Position> positions = new ArrayList<>();
    }

    @Entity(name = "Position")
    @Table(name = "purchase_position")
    static class Position {
        @Id
        @GeneratedValue
        UUID id;

        @Column(unique = true)
        String article;

        @ManyToOne(optional = false)
        Purchase purchase;
    }
}
