package com.example.elsewhere;

import dev.modelorm.model.Model;
import dev.modelorm.repository.ModelRepository;
import java.util.List;

/** Outside the application's package, so that each is met only where a test asks for it. */
public final class Mistakes {
    private Mistakes() {}

    public static class Fine extends Model {
        Long id;
    }

    public static class NoKey extends Model {
        String name;
    }

    public static class OtherId extends Model {
        @org.springframework.data.annotation.Id
        Long number;
    }

    public static class NoConstructor extends Model {
        Long id;

        NoConstructor(Long id) {
            this.id = id;
        }
    }

    public static class PlainField extends Model {
        Long id;
        Fine owner;
    }

    public static class UnmarkedList extends Model {
        Long id;
        List<Fine> parts;
    }

    public record NeedsRepository(ModelRepository<Fine, Long> repository) {}
}
