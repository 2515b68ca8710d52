package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidModelException;
import dev.modelorm.internal.jdbc.KeySequence;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Stamps;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.GeneratedBy;
import dev.modelorm.model.KeyGenerator;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.AuditorAware;
import org.springframework.util.Assert;

/** Fills the fields that the library manages: the tenant, generated keys, stamps, the first version and the deletion mark. Thread-safe. */
public final class ManagedValues {

    private final Tenancy tenancy;
    private final Supplier<Optional<AuditorAware<?>>> auditors;
    private final Function<Class<?>, Object> instances;
    private final Map<Class<?>, Supplier<Object>> generators = new ConcurrentHashMap<>();

    public ManagedValues(
            Tenancy tenancy, Supplier<Optional<AuditorAware<?>>> auditors, Function<Class<?>, Object> instances) {
        this.instances = instances;
        this.tenancy = tenancy;
        this.auditors = auditors;
    }

    /** Refuses a model whose fields nothing would fill. */
    public void check(ModelTable table) {
        table.type().attributes().stream()
                .filter(attribute -> attribute.is(Role.AUDITOR))
                .forEach(this::auditorsFor);
        table.type()
                .sequenced()
                .forEach(key -> KeySequence.engineFor(key, table.database().dialect()));
    }

    /** Gives new models their keys from sequences, with one query for all of a table. */
    void number(List<RowWrite> writes) {
        Map<ModelTable, List<RowWrite>> inserts = Map.of();
        for (RowWrite write : writes) {
            if (write.insert && !write.type.sequenced().isEmpty()) {
                inserts = inserts.isEmpty() ? new LinkedHashMap<>() : inserts;
                inserts.computeIfAbsent(write.table, unused -> new ArrayList<>())
                        .add(write);
            }
        }
        inserts.forEach((table, own) -> table.type().sequenced().forEach(key -> {
            List<RowWrite> open = own.stream()
                    .filter(write -> Objects.equals(key.get(write.model), key.blank()))
                    .toList();
            Iterator<Long> numbers = table.sequence(key).take(open.size()).iterator();
            open.forEach(write -> write.revision.assign(key, key.accept(numbers.next())));
        }));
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

    private Object generate(Attribute key, Class<?> type) {
        Object generator = generators
                .computeIfAbsent(type, unused -> Memo.of(() -> instances.apply(type)))
                .get();
        Object made = ((KeyGenerator<?>) generator).next();
        Assert.state(made != null, () -> type.getName() + " gave null for " + key + ". It must give a key.");
        return requireNonNull(key.accept(made));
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
        if (attribute.is(Role.GENERATED)) {
            return attribute
                    .mark(GeneratedBy.class)
                    .map(mark -> generate(attribute, mark.value()))
                    .orElse(null);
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
