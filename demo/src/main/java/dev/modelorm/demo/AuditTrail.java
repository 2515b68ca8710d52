package dev.modelorm.demo;

import static java.util.Objects.requireNonNull;

import dev.modelorm.ModelManager;
import dev.modelorm.event.ModelDeleted;
import dev.modelorm.event.ModelRestored;
import dev.modelorm.event.ModelSaved;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import java.util.Set;
import org.springframework.data.domain.Sort;
import org.springframework.http.ResponseEntity;
import org.springframework.transaction.event.TransactionalEventListener;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Records what happens to contacts in a second database. The listeners run only once the change is committed. */
@RestController
class AuditTrail {
    private final ModelManager models;
    private final ListEndpoint<AuditEntry> entries;

    AuditTrail(ModelManager models, ListEndpoints endpoints) {
        this.models = models;
        this.entries = endpoints
                .of(AuditEntry.class, "id", "happenedAt", "contactId", "action", "changed")
                .filterable("contactId", "action")
                .defaultSort(Sort.by("id").descending());
    }

    @TransactionalEventListener
    void saved(ModelSaved<Contact> event) {
        record(event.model(), event.created() ? "created" : "changed", event.changedProperties());
    }

    @TransactionalEventListener
    void deleted(ModelDeleted<Contact> event) {
        record(event.model(), "deleted", Set.of());
    }

    @TransactionalEventListener
    void restored(ModelRestored<Contact> event) {
        record(event.model(), "restored", Set.of());
    }

    private void record(Contact contact, String action, Set<String> changed) {
        Object id = requireNonNull(contact.primaryKey());
        models.create(
                AuditEntry.class, Map.of("contactId", id, "action", action, "changed", String.join(",", changed)));
    }

    @GetMapping("/api/v1/audit")
    ResponseEntity<?> list(HttpServletRequest request) {
        return entries.page(models.query(AuditEntry.class), request);
    }
}
