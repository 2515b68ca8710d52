package dev.modelorm.internal.write;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Stamps;
import dev.modelorm.internal.scope.Tenancy;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.AuditorAware;

/** Fills the fields that the library manages: the tenant, generated keys, stamps, the first version and the deletion mark. Thread-safe. */
public final class ManagedValues {

    private final Tenancy tenancy;
    private final Supplier<Optional<AuditorAware<?>>> auditors;

    public ManagedValues(Tenancy tenancy, Supplier<Optional<AuditorAware<?>>> auditors) {
        this.tenancy = tenancy;
        this.auditors = auditors;
    }

    /** Refuses a model whose fields nothing would fill. */
    public void check(ModelType type) {
        type.attributes().stream()
                .filter(attribute -> attribute.is(Role.AUDITOR))
                .forEach(this::auditorsFor);
    }

    void fill(RowWrite write, Supplier<ZonedDateTime> now) {
        for (Attribute attribute : write.type.attributes()) {
            if (write.state.expression(attribute) != null) {
                continue;
            }
            Object value = write.insert
                    ? initial(write, attribute, now)
                    : attribute.is(Role.SAVE_STAMP) && !write.isChanged(attribute) ? stamp(attribute, now) : null;
            if (value != null) {
                write.revision.assign(attribute, value);
            }
        }
    }

    /** Null where nobody is known to be writing. */
    @Nullable
    Object stamp(Attribute attribute, Supplier<ZonedDateTime> now) {
        return attribute.is(Role.AUDITOR)
                ? auditorsFor(attribute)
                        .getCurrentAuditor()
                        .map(auditor -> attribute.accept(attribute.share(auditor)))
                        .orElse(null)
                : Stamps.valueAt(attribute, now.get());
    }

    private AuditorAware<?> auditorsFor(Attribute attribute) {
        return auditors.get()
                .orElseThrow(
                        () -> new InvalidModelException(
                                attribute
                                        + " is a @CreatedBy or @LastModifiedBy, and nothing tells who is writing. Add an AuditorAware bean."));
    }

    private @Nullable Object initial(RowWrite write, Attribute attribute, Supplier<ZonedDateTime> now) {
        if (!attribute.isManaged()
                || attribute.awaitsTarget(write.model)
                || !Objects.equals(attribute.get(write.model), attribute.blank())) {
            return null;
        }
        if (attribute.is(Role.TENANT)) {
            return tenancy.valueFor(write.table.mapping().column(attribute));
        }
        if (attribute.isLoneKey()) {
            return attribute.accept(UUID.randomUUID());
        }
        if (attribute.is(Role.VERSION)) {
            return attribute.accept(0);
        }
        Deletion deletion = write.type.deletion();
        if (deletion != null && deletion.attribute() == attribute) {
            // A primitive in ACTIVE mode starts at false; it means deleted only where the class starts it at true.
            return attribute.isPrimitive()
                            && !Objects.equals(attribute.get(write.type.instantiate()), attribute.blank())
                    ? null
                    : deletion.live();
        }
        return stamp(attribute, now);
    }
}
