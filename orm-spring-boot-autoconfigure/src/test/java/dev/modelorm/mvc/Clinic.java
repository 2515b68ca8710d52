package dev.modelorm.mvc;

import dev.modelorm.model.Fillable;
import dev.modelorm.model.Guarded;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Json;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.TenantColumn;
import dev.modelorm.model.Version;
import dev.modelorm.repository.ModelRepository;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import lombok.Getter;
import lombok.Setter;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationPackage;
import org.springframework.core.convert.converter.Converter;

/** The models of this package's tests, each with a setter for every field, as a careless application has. */
@SpringBootConfiguration
@AutoConfigurationPackage
class Clinic {

    @Getter
    @Setter
    public static class Owner extends Model {
        private Long id;
        private String name;
        private String owner;

        @Guarded
        private boolean isAdmin;

        @Guarded
        @Json
        private Map<String, String> rights = new HashMap<>();

        @Version
        private int version;

        @Stamp(Stamp.On.CREATE)
        private Instant createdAt;

        @SoftDelete(SoftDelete.Mode.STAMP)
        private Instant deletedAt;

        @HasMany
        private List<Pet> pets = new ArrayList<>();

        public Map<String, String> getPowers() {
            return rights;
        }
    }

    @Getter
    @Setter
    public static class Pet extends Model {
        private Long id;
        private String name;

        @Guarded
        private int debt;

        @Guarded
        private String diagnosis;

        private final Ref<Owner> owner = Ref.empty();
        private final Ref<Vet> vet = Ref.empty();

        @Guarded
        private final Ref<Vet> surgeon = Ref.empty();

        public Vet getVet() {
            return vet.get();
        }

        public void setVet(Vet other) {
            vet.set(other);
        }

        public Vet getSurgeon() {
            return surgeon.get();
        }

        public void setSurgeon(Vet other) {
            surgeon.set(other);
        }

        public Ref<Vet> getOperator() {
            return surgeon;
        }
    }

    @Getter
    @Setter
    public static class Vet extends Model {
        private Long id;

        @Fillable
        private String name;

        private int salary;
    }

    /** Spring can make one from text. */
    @Getter
    public static class Breed extends Model {
        private Long id;
        private String name;

        private Breed() {}

        public Breed(String name) {
            this.name = name;
        }
    }

    public static class Room extends Model {
        Long id;
        String name;
    }

    @Getter
    @Setter
    public static class Bill extends Model {
        private Long id;
        private String text;

        @TenantColumn
        private String branch;
    }

    /** Spring binds through its one public constructor. */
    public static class Badge extends Model {
        Long id;
        String text;

        @Guarded
        String level;

        private Badge() {}

        public Badge(String text, String level) {
            this.text = text;
            this.level = level;
        }
    }

    /** The application's own way from text to a room. */
    static class RoomByName implements Converter<String, Room> {
        @Override
        public Room convert(String name) {
            Room room = new Room();
            room.name = name;
            return room;
        }
    }

    public interface Owners extends ModelRepository<Owner, Long> {}
}
