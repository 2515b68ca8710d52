package dev.modelorm.manual;

import dev.modelorm.schema.CleanUp;
import dev.modelorm.schema.Schemas;
import java.time.Duration;
import org.springframework.stereotype.Service;

@Service
class TrashPurge {
    private final Schemas schemas;

    TrashPurge(Schemas schemas) {
        this.schemas = schemas;
    }

    long run() {
        return schemas.clean(CleanUp.ofDeleted(Album.class, Duration.ofDays(30)));
    }
}
