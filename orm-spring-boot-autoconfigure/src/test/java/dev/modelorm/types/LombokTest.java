package dev.modelorm.types;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.Stamp;
import jakarta.validation.constraints.NotNull;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import lombok.Data;
import lombok.EqualsAndHashCode;
import lombok.Getter;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class LombokTest extends EngineTest {

    record Colour(String name, int shade) {}

    @Getter
    abstract static class Entity<K> extends Model {
        private K id;

        @Stamp(Stamp.On.CREATE)
        private Instant createdAt;
    }

    @Data
    @EqualsAndHashCode(callSuper = false)
    static class Owner extends Entity<Long> {
        private String name;

        @HasMany
        private List<Pet> pets = new ArrayList<>();
    }

    @Data
    @EqualsAndHashCode(callSuper = false)
    static class Pet extends Entity<UUID> {
        @NotNull
        private Ref<Owner> owner = Ref.empty();

        @Json
        private Colour colour;
    }

    @Test
    void dataClassesWithASuperclassAndARecordWork() {
        tables(
                "owner(id {id}, name varchar(9), created_at {time})",
                "pet(id {uuid} primary key, owner_id bigint, colour {json}, created_at {time})");
        Pet pet = new Pet();
        assertThat(pet.validate().asMap()).containsOnlyKeys("owner");
        pet.setColour(new Colour("red", 2));
        Owner owner = new Owner();
        owner.getPets().add(pet);
        models.save(owner);

        Pet loaded = models.query(Pet.class)
                .where(Pet::getOwner)
                .is(pet.getOwner())
                .where(Pet::getId)
                .is(pet.getId())
                .one()
                .orElseThrow();
        assertThat(statements(() -> {
                    assertThat(loaded)
                            .isEqualTo(pet)
                            .hasSameHashCodeAs(pet)
                            .hasToString("LombokTest.Pet(owner=Ref(1), colour=Colour[name=red, shade=2])");
                    assertThat(owner.toString()).contains("pets=[Pet " + pet.getId());
                }))
                .isEmpty();
        assertThat(context.getBean(JsonMapper.class)
                        .valueToTree(loaded)
                        .get("owner")
                        .asInt())
                .isOne();

        Pet other = new Pet();
        other.setOwner(loaded.getOwner());
        assertThat(models.save(other).getOwner().get().getPets()).hasSize(2);
    }
}
