package dev.modelorm.demo;

import dev.modelorm.event.Change;
import dev.modelorm.model.Json;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Table;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

@Table(database = "audit")
class AuditEntry extends AccountModel {
    @Stamp(Stamp.On.CREATE)
    private @Nullable Instant happenedAt;

    private @Nullable Long contactId;
    private @Nullable String action;
    private @Nullable String changed;

    /** What each property was, and became. */
    @Json
    private Map<String, Change> changes = Map.of();
}
