package dev.modelorm.fleet;

import dev.modelorm.model.Json;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Version;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

public class Van extends Model {
    enum Body {
        BOX,
        FLAT,
        TANK
    }

    enum Fuel {
        DIESEL,
        ELECTRIC
    }

    Long id;
    String name;
    Body body;

    @Ordinal
    Fuel fuel;

    int seats;
    UUID token;
    Instant builtAt;
    String pin = "1234";

    @Json
    List<Integer> loads;

    @Version
    int version;

    @SoftDelete
    boolean scrapped;

    final Ref<Depot> depot = Ref.empty();

    @ManyToMany
    List<Permit> permits = new ArrayList<>();

    Van() {}

    Van(String name, Body body, int seats, Permit... permits) {
        this.name = name;
        this.body = body;
        this.seats = seats;
        this.fuel = seats % 2 == 0 ? Fuel.ELECTRIC : Fuel.DIESEL;
        this.token = new UUID(7, seats);
        this.builtAt = FleetTest.FIRST_DAY.plus(Duration.ofDays(seats));
        this.loads = List.of(seats, 10);
        this.permits.addAll(List.of(permits));
    }

    public String getName() {
        return name;
    }

    public int getSeats() {
        return seats;
    }

    public String getPin() {
        return "**" + pin.substring(2);
    }

    public String getLabel() {
        return name + "/" + seats;
    }
}
