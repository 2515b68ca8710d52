package dev.modelorm.internal.schema;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.dialect.TimeText;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Deletion;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.Stamps;
import dev.modelorm.internal.options.CleanUpPlan;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.read.Scroller;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.scope.Tenancy;
import dev.modelorm.internal.state.Demand;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.Tracking;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.internal.type.ValueTypes;
import dev.modelorm.internal.write.BulkWriter;
import dev.modelorm.model.Model;
import dev.modelorm.model.SoftDelete;
import java.time.Clock;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Window;

/** Removes rows that are older than an age, in batches. Thread-safe. */
public final class Cleaner {

    private static final Log LOG = LogFactory.getLog("dev.modelorm.clean");

    /** In 1973. A smaller number is more likely a count, or a 0 for "never", than a time. */
    private static final long FIRST_SECONDS = 100_000_000L;

    /** As seconds this is the year 5138, so a larger number is milliseconds. */
    private static final long FIRST_MILLISECONDS = 100_000_000_000L;

    private final Tables tables;
    private final Tenancy tenancy;
    private final Boundaries boundaries;
    private final Scroller scroller;
    private final BulkWriter bulk;
    private final Supplier<Clock> clock;

    public Cleaner(
            RowFilters filters, Boundaries boundaries, Scroller scroller, BulkWriter bulk, Supplier<Clock> clock) {
        this.tables = filters.tables();
        this.tenancy = filters.tenancy();
        this.boundaries = boundaries;
        this.scroller = scroller;
        this.bulk = bulk;
        this.clock = clock;
    }

    long clean(CleanUpPlan plan) {
        Class<?> model = plan.model();
        List<ModelTable> targets = model == null
                ? List.of(tables.bare(tables.database(plan.database()), plan.table()))
                : tenancy.view().across()
                        ? tables.everywhere(model.asSubclass(Model.class))
                        : List.of(tables.of(model.asSubclass(Model.class)));
        ZonedDateTime limit = ZonedDateTime.now(clock.get()).minus(plan.age());
        return targets.stream()
                .mapToLong(table -> tenancy.as(tenancy.view().in(table.database()), () -> clean(table, plan, limit)))
                .sum();
    }

    private long clean(ModelTable table, CleanUpPlan plan, ZonedDateTime limit) {
        Attribute by = attribute(table, plan.property());
        QuerySpec spec = new QuerySpec(table, Visibility.ALL);
        spec.criteria = List.of(olderThan(table.mapping().column(by), limit));
        spec.only = List.of(by.name());
        spec.unscoped = true;
        spec.tracking = Tracking.UNTRACKED;
        spec.demand = Demand.NONE;
        spec.limit = plan.batchSize();
        spec.lock = plan.dryRun() ? RowLock.NONE : RowLock.WAIT;
        AtomicLong total = new AtomicLong();
        for (ScrollPosition next = ScrollPosition.keyset(); next != null; ) {
            ScrollPosition position = next;
            Window<Model> window = boundaries.transaction(table.database(), () -> {
                Window<Model> candidates = scroller.scroll(spec, position);
                // SQLite sorts every number before any text, so its own comparison is not trusted with a deletion.
                List<Model> old = candidates.stream()
                        .filter(row -> momentOf(row, by, limit).isBefore(limit.toInstant()))
                        .toList();
                if (!plan.dryRun()) {
                    bulk.remove(old);
                }
                total.addAndGet(old.size());
                return candidates;
            });
            next = window.hasNext() ? window.positionAt(window.size() - 1) : null;
            LOG.info((plan.dryRun() ? "Would remove " : "Removed ") + total + " rows of " + table.name()
                    + " in the database '" + table.database().name() + "' with " + by.name() + " before "
                    + limit.toInstant() + (next == null ? "." : " so far."));
        }
        return total.get();
    }

    private static Attribute attribute(ModelTable table, @Nullable String property) {
        ModelType type = table.type();
        type.requireWritable("clean");
        Deletion deletion = type.deletion();
        if (property == null && (deletion == null || deletion.mode() != SoftDelete.Mode.STAMP)) {
            throw new InvalidQueryException(
                    type
                            + " has no @SoftDelete(STAMP) field, so nothing tells when a row was deleted. Name a property to clean by.");
        }
        Attribute by = property == null ? requireNonNull(deletion).attribute() : type.attribute(property);
        ColumnKind kind = by.type().naturalKind();
        boolean isTime = kind == ColumnKind.DATE
                || kind == ColumnKind.TIMESTAMP
                || kind == ColumnKind.TIMESTAMP_WITH_ZONE
                || (kind.isText() && by.field() == null);
        if (!isTime
                && (kind != ColumnKind.INTEGER || by.is(Role.KEY) || by.is(Role.VERSION) || by.relation() != null)) {
            throw new InvalidQueryException(
                    by + " holds neither a time nor an epoch number. Clean by a property that does.");
        }
        if (type.key().isEmpty()) {
            throw new InvalidQueryException(
                    type + " has no primary key, so it cannot be cleaned in batches. Use delete() on a query.");
        }
        return by;
    }

    private static Criterion olderThan(MappedColumn column, ZonedDateTime limit) {
        Attribute by = column.attribute();
        ColumnKind kind = by.type().naturalKind();
        if (kind == ColumnKind.INTEGER) {
            return Criterion.any(List.of(
                    new Criterion.Between(by.name(), FIRST_SECONDS, limit.toEpochSecond(), /* negated= */ false),
                    new Criterion.Between(
                            by.name(), FIRST_MILLISECONDS, limit.toInstant().toEpochMilli(), /* negated= */ false)));
        }
        OffsetDateTime utc = limit.toInstant().atOffset(ZoneOffset.UTC);
        return new Criterion.Comparison(
                by.name(),
                Operator.LESS,
                Stamps.timeOf(by.type()) != null
                        ? Stamps.valueAt(by, limit)
                        : kind == ColumnKind.DATE ? utc.toLocalDate() : kind.isText() ? TimeText.format(utc) : utc);
    }

    private static Instant momentOf(Model row, Attribute by, ZonedDateTime reference) {
        Object value = requireNonNull(ModelState.valueOf(row, by));
        if (Stamps.timeOf(by.type()) != null) {
            return Stamps.momentOf(value, reference).toInstant();
        }
        try {
            return (Instant)
                    requireNonNull(ValueTypes.of(Instant.class).fromColumn(value, ColumnInfo.of(ColumnKind.OTHER)));
        } catch (UnfitValue e) {
            throw by.refused(e);
        }
    }
}
