package dev.modelorm.fleet;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.util.ArrayList;
import java.util.List;

public class Depot extends Model {
    Long id;
    String name;

    @HasMany(orderBy = "name")
    List<Van> vans = new ArrayList<>();

    @SoftDelete
    boolean closed;

    Depot() {}

    Depot(String name, Van... vans) {
        this.name = name;
        this.vans.addAll(List.of(vans));
    }
}
