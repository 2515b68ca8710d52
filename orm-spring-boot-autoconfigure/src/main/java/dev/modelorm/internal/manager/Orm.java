package dev.modelorm.internal.manager;

import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.internal.jdbc.JdbcDatabase;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.Tables;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Persistence;
import dev.modelorm.internal.read.Finder;
import dev.modelorm.internal.read.Reader;
import dev.modelorm.internal.read.RowFilters;
import dev.modelorm.internal.scope.Boundaries;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.write.Deleter;
import dev.modelorm.internal.write.ModelValidator;
import dev.modelorm.internal.write.Notifier;
import dev.modelorm.internal.write.Saver;
import dev.modelorm.internal.write.WriteContext;
import dev.modelorm.model.Model;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.Validator;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** One application's parts, put together. Thread-safe. */
public final class Orm implements Persistence {

    /** What the application supplies. Suppliers are asked on first use, since their beans may need models themselves. */
    public record Services(
            Supplier<Clock> clock, Supplier<Optional<Validator>> validator, Notifier.Audience audience) {}

    final Transactions transactions;
    final Boundaries boundaries;
    final Tables tables;
    final Reader reader;
    final Finder finder;
    final Notifier notifier;
    final Saver saver;
    private final Deleter deleter;
    private final ModelValidator validator;

    public Orm(List<JdbcDatabase.Setup> setups, Transactions transactions, Services services) {
        List<JdbcDatabase> databases = setups.stream()
                .map(setup -> new JdbcDatabase(setup, transactions))
                .toList();
        databases.forEach(transactions::watch);
        RowFilters filters = new RowFilters();
        this.transactions = transactions;
        this.boundaries = new Boundaries(transactions);
        this.tables = new Tables(new ModelTypes(), databases, this);
        this.reader = new Reader(transactions, filters);
        this.finder = new Finder(transactions, reader);
        this.notifier = new Notifier(services.audience(), transactions);
        this.validator = new ModelValidator(services.validator());
        WriteContext writes = new WriteContext(tables, transactions, boundaries, filters, notifier, services.clock());
        this.saver = new Saver(writes, validator);
        this.deleter = new Deleter(writes, reader);
    }

    /** Reads a model's class now, so that a broken one stops start-up. */
    public void check(Class<? extends Model> model) {
        tables.of(model);
    }

    @Override
    public void save(Model model) {
        saver.save(List.of(model));
    }

    @Override
    public void update(Model model, List<String> properties) {
        saver.update(model, properties);
    }

    @Override
    public void reload(Model model) {
        ModelTable table = tables.link(model);
        @Nullable Object[] stored = ModelAccess.state(model).stored;
        List<Object> key = stored == null ? null : Keys.values(table.type().key(), stored);
        if (key == null) {
            throw new InvalidDataAccessApiUsageException(
                    "Cannot reload this " + table.type() + ": it is fresh, or has no key to find its row by.");
        }
        if (!reader.reread(model, table, false, false)) {
            throw new ModelNotFoundException(
                    "Cannot reload " + Keys.describe(table.type(), key) + ": its row is gone.");
        }
    }

    @Override
    public void delete(Model model) {
        deleter.delete(model);
    }

    @Override
    public void undelete(Model model) {
        deleter.undelete(model);
    }

    @Override
    public void forceDelete(Model model) {
        deleter.forceDelete(model);
    }

    @Override
    public ValidationErrors validate(Model model) {
        return validator.validate(model, ModelTypes.of(model));
    }
}
