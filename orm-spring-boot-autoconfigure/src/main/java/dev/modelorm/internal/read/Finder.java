package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelAccess;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.scope.IdentityMap;
import dev.modelorm.internal.scope.ThreadContext;
import dev.modelorm.internal.scope.Transactions;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds models by primary key, from the identity map when it can. Thread-safe. */
public final class Finder {

    private final Transactions transactions;
    private final Reader reader;
    private final KeyedLoader loader;

    public Finder(Transactions transactions, Reader reader) {
        this.transactions = transactions;
        this.reader = reader;
        this.loader = new KeyedLoader(reader);
    }

    public Optional<Model> find(ModelTable table, Object key) {
        ModelType type = table.type();
        Optional<List<Object>> values = Keys.parse(type, key);
        if (values.isEmpty()) {
            return Optional.empty();
        }
        try (ThreadContext context = transactions.enter(table.database())) {
            Model known = current(context.scope().identities(table), Keys.identity(type.key(), values.get()));
            if (known != null) {
                return isHidden(type, known) ? Optional.empty() : Optional.of(known);
            }
            List<Model> found = reader.load(
                    new QuerySpec(table),
                    select ->
                            select.where = Expr.and(table.mapping().matching(type.key(), values.get()), select.where));
            return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
        }
    }

    public List<Model> findAll(ModelTable table, Collection<?> keys) {
        ModelType type = table.type();
        Map<Object, List<Object>> wanted = new LinkedHashMap<>();
        for (Object key : keys) {
            Keys.parse(type, key).ifPresent(values -> wanted.put(Keys.identity(type.key(), values), values));
        }
        try (ThreadContext context = transactions.enter(table.database())) {
            IdentityMap identities = context.scope().identities(table);
            Map<Object, List<Model>> found = new HashMap<>();
            List<List<Object>> missing = new ArrayList<>();
            wanted.forEach((identity, values) -> {
                Model known = current(identities, identity);
                if (known == null) {
                    missing.add(values);
                } else if (!isHidden(type, known)) {
                    found.put(identity, List.of(known));
                }
            });
            found.putAll(loader.load(new QuerySpec(table), type.key(), missing));
            Set<Model> listed = Collections.newSetFromMap(new IdentityHashMap<>());
            return wanted.keySet().stream()
                    .flatMap(identity -> found.getOrDefault(identity, List.of()).stream())
                    .filter(listed::add)
                    .collect(Collectors.toCollection(ArrayList::new));
        }
    }

    private static @Nullable Model current(IdentityMap identities, Object identity) {
        Model known = identities.get(identity);
        return known != null && identities.isCurrent(known) ? known : null;
    }

    private static boolean isHidden(ModelType type, Model model) {
        return type.isDeleted(requireNonNull(ModelAccess.state(model).stored));
    }
}
