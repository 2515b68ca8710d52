package dev.modelorm.manual;

import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.time.Instant;

class Review extends Model {
    Long id;
    String text;

    @SoftDelete(SoftDelete.Mode.STAMP)
    Instant deletedAt;
}
