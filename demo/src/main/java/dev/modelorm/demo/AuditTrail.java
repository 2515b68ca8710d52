package dev.modelorm.demo;

import static java.util.Objects.requireNonNull;

import dev.modelorm.ModelManager;
import dev.modelorm.event.Change;
import dev.modelorm.event.ModelChanged;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import jakarta.servlet.http.HttpServletRequest;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.data.domain.Sort;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Records what happens to contacts in a second database. The listener runs only once the change is committed. */
@RestController
class AuditTrail {
    private final ModelManager models;
    private final ListEndpoint<AuditEntry> entries;

    AuditTrail(ModelManager models, ListEndpoints endpoints) {
        this.models = models;
        this.entries = endpoints
                .of(AuditEntry.class, "id", "happenedAt", "contactId", "action", "changed", "changes")
                .filterable("contactId", "action")
                .defaultSort(Sort.by("id").descending());
    }

    @TransactionalEventListener
    void record(ModelChanged<Contact> event) {
        String action = event.kind() == ModelChanged.Kind.UPDATED
                ? "changed"
                : event.kind().name().toLowerCase(Locale.ROOT);
        Map<String, Change> changes = new LinkedHashMap<>(event.changes());
        // The action says it.
        changes.remove("deletedAt");
        models.create(
                AuditEntry.class,
                Map.of(
                        "contactId",
                        requireNonNull(event.model().primaryKey()),
                        "action",
                        action,
                        "changed",
                        String.join(",", changes.keySet()),
                        "changes",
                        changes));
    }

    @GetMapping("/api/v1/audit")
    ResponseEntity<?> list(HttpServletRequest request) {
        return entries.page(models.query(AuditEntry.class), request);
    }
}
