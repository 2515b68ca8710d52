package dev.modelorm.internal.write;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.Visibility;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Gives the row with a new model's unique values, or else inserts that model. Thread-safe. */
public final class FindOrCreate {

    private final WriteContext context;
    private final Saver saver;
    private final Reader reader;

    public FindOrCreate(WriteContext context, Saver saver, Reader reader) {
        this.context = context;
        this.saver = saver;
        this.reader = reader;
    }

    public Model run(Model model, List<String> unique) {
        RowWrite write = context.begin(model, "save");
        if (!write.insert) {
            throw new InvalidDataAccessApiUsageException(
                    "findOrCreate takes a new " + write.type + ", and this one is stored already.");
        }
        Changes.announce(model, write.type, attribute -> true);
        List<Attribute> by = unique.isEmpty()
                ? write.type.key()
                : unique.stream()
                        .flatMap(name -> write.type.attributes(name).stream())
                        .toList();
        for (Attribute attribute : by) {
            if (write.state.expression(attribute) != null) {
                throw new InvalidDataAccessApiUsageException(
                        "Cannot look for a row by " + attribute + ", which is set to an expression. Give it a value.");
            }
        }
        return context.tenancy.as(context.tenancy.viewOf(model, write.type), () -> {
            JdbcDatabase database = write.table.database();
            Supplier<Optional<Model>> look = () -> find(write, by, RowLock.NONE);
            return (context.transactions.current(database) == null
                            ? look.get()
                            : database.runner().glance(look))
                    .orElseGet(() -> create(write, by));
        });
    }

    /** A savepoint keeps the transaction alive past a duplicate, and only a locking read sees past its snapshot. */
    private Model create(RowWrite write, List<Attribute> by) {
        List<JdbcDatabase> databases = List.of(write.table.database());
        AtomicReference<Model> result = new AtomicReference<>(write.model);
        context.perform(databases, List.of(), WriteContext.Extent.ONE_ROW, scope -> {
            try {
                context.perform(
                        databases,
                        List.of(),
                        WriteContext.Extent.SEVERAL_ROWS,
                        inner -> saver.save(List.of(write.model), Saver.OnDuplicate.LOCK_ROW));
            } catch (DataAccessException e) {
                if (!Upserter.isDuplicate(e, write.table)) {
                    throw e;
                }
                result.set(find(write, by, RowLock.WAIT)
                        .orElseThrow(() -> new DuplicateKeyException(
                                "The new " + write.type + " collides with a row that is no match for "
                                        + Attribute.names(by)
                                        + ": one that is deleted, hidden, newer than this transaction's snapshot, or equal in other columns. Undelete that row, run the transaction again, or name other properties.",
                                e)));
            }
        });
        return requireNonNull(result.get());
    }

    private Optional<Model> find(RowWrite write, List<Attribute> by, RowLock lock) {
        if (by.stream().anyMatch(attribute -> attribute.awaitsTarget(write.model))) {
            return Optional.empty();
        }
        QuerySpec spec = new QuerySpec(write.table, Visibility.LIVE);
        spec.lock = lock;
        spec.limit = 2;
        spec.criteria = by.stream()
                .filter(attribute -> !attribute.is(Role.TENANT))
                .<Criterion>map(attribute -> new Criterion.Comparison(
                        write.type.distinctName(attribute),
                        Operator.EQUAL,
                        write.table.mapping().column(attribute).fit(attribute.get(write.model))))
                .toList();
        List<Model> found = reader.list(spec);
        if (found.size() > 1) {
            throw new IncorrectResultSizeDataAccessException(
                    "Several rows of " + write.type + " have the same " + Attribute.names(by)
                            + ". Name properties with a unique index.",
                    1);
        }
        return found.stream().findFirst();
    }
}
