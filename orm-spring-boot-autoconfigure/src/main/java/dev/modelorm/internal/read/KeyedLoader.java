package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.jdbc.RowReader;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Memo;
import dev.modelorm.model.Model;
import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Loads the rows that have any of many keys, and says which key each belongs to. */
public final class KeyedLoader {

    /** A statement spells out each composite key, so it takes fewer of them. */
    private static final int COMPOSITE_BATCH = 500;

    private static final int SIMPLE_BATCH = 10_000;

    private final Reader reader;

    public KeyedLoader(Reader reader) {
        this.reader = reader;
    }

    /** The models for each key's identity, in the query's order. */
    public Map<Object, List<Model>> load(QuerySpec spec, List<Attribute> by, Collection<List<Object>> keys) {
        Map<Object, List<Model>> found = new HashMap<>(keys.size() * 2);
        for (List<List<Object>> batch : batches(by, JoinedRows.serve(reader, spec, keys, found))) {
            found.putAll(assign(
                    spec,
                    by,
                    batch,
                    reader.load(statement(spec, by, batch), spec).models()));
        }
        return found;
    }

    private Prepared statement(QuerySpec spec, List<Attribute> by, List<List<Object>> keys) {
        if (!spec.isSliced() && keys.size() < KeyCondition.FEWEST_IN_A_TABLE) {
            return reader.queries.byKeys(spec, by, keys);
        }
        QueryCompiler compiler = reader.compile(spec);
        Plan plan = compiler.models(List.of());
        KeyCondition.add(plan.select(), plan.table(), by, keys);
        return Prepared.of(plan.slicedBy(Lists.map(by, compiler.sources.root::column), compiler.compilation), spec);
    }

    public static List<List<List<Object>>> batches(List<Attribute> by, Collection<List<Object>> keys) {
        return Lists.chunks(List.copyOf(keys), by.size() == 1 ? SIMPLE_BATCH : COMPOSITE_BATCH);
    }

    /** Whether only a numeric key gives the order of a parent's children, so that the database need not sort them. */
    public static boolean isOrderedByNumericKeyAlone(QuerySpec children, ModelType type) {
        List<Attribute> key = type.key();
        return children.stable
                && children.order.isEmpty()
                && !children.isSliced()
                && type.tenant().isEmpty()
                && key.size() == 1
                && (key.get(0).type().javaType() == Integer.class
                        || key.get(0).type().javaType() == Long.class);
    }

    /** Maps a stored key of one column to the identity of the key that found it, which a collation may spell otherwise. */
    static UnaryOperator<Object> askedAs(List<Attribute> by, List<List<Object>> keys) {
        Set<Object> asked = keys.stream().map(key -> Keys.identity(by, key)).collect(Collectors.toSet());
        Supplier<Map<String, Object>> loosely = Memo.of(() -> keys.stream()
                .collect(Collectors.toMap(
                        KeyedLoader::folded, key -> Keys.identity(by, key), (first, second) -> first)));
        return stored -> {
            Object identity = Keys.identity(by, List.of(stored));
            return asked.contains(identity) ? identity : loosely.get().getOrDefault(folded(List.of(stored)), identity);
        };
    }

    private Map<Object, List<Model>> assign(
            QuerySpec spec, List<Attribute> by, List<List<Object>> keys, List<Model> models) {
        Map<Object, List<Model>> exact = new HashMap<>();
        for (Model model : models) {
            exact.computeIfAbsent(storedIdentity(by, model), unused -> new ArrayList<>())
                    .add(model);
        }
        if (!Lists.any(by, attribute -> attribute.type().naturalKind().isText())
                || !mayHaveMatchedLoosely(by, keys, exact.keySet())) {
            return exact;
        }
        Map<Object, Set<Object>> askedAs = spellings(spec, by, keys);
        Map<Object, List<Model>> loose = new HashMap<>();
        for (Model model : models) {
            for (Object key : askedAs.getOrDefault(storedIdentity(by, model), Set.of())) {
                loose.computeIfAbsent(key, unused -> new ArrayList<>()).add(model);
            }
        }
        return loose;
    }

    private static Object storedIdentity(List<Attribute> by, Model model) {
        return requireNonNull(
                Keys.identity(by, requireNonNull(ModelState.of(model).stored())));
    }

    /** Whether the database seems to have matched text that Java holds different, as a collation may. */
    private static boolean mayHaveMatchedLoosely(List<Attribute> by, List<List<Object>> keys, Set<Object> found) {
        Set<Object> asked = keys.stream().map(key -> Keys.identity(by, key)).collect(Collectors.toSet());
        if (!asked.containsAll(found)) {
            return true;
        }
        return !found.isEmpty()
                && found.size() < asked.size()
                && keys.stream().map(KeyedLoader::folded).distinct().count() < asked.size();
    }

    private static String folded(List<Object> key) {
        String text = key.stream().map(part -> part.toString().stripTrailing()).collect(Collectors.joining("\0"));
        return Normalizer.normalize(text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toUpperCase(Locale.ROOT);
    }

    /**
     * Asks the database which of the keys each stored spelling equals. One statement finds only the first such key for
     * a row, so it repeats with the keys that are left.
     */
    private Map<Object, Set<Object>> spellings(QuerySpec spec, List<Attribute> by, List<List<Object>> keys) {
        ModelTable table = spec.table.get();
        TableMapping mapping = table.mapping();
        List<MappedColumn> columns = mapping.columns(by);
        RowReader<@Nullable Object[]> stored = mapping.reader(columns);
        Map<Object, Set<Object>> askedAs = new HashMap<>();
        Deque<List<Object>> open = new ArrayDeque<>(keys);
        while (!open.isEmpty()) {
            List<List<Object>> round = Stream.generate(open::pop)
                    .limit(Math.min(open.size(), COMPOSITE_BATCH))
                    .toList();
            List<Expr> selected = new ArrayList<>(
                    columns.stream().map(MappedColumn::qualified).toList());
            selected.add(firstMatch(mapping, by, round));
            Select select = new Select(selected, reader.filters.source(table, Visibility.ALL));
            select.where = KeyCondition.matching(mapping, by, round);
            Set<Integer> matched =
                    new HashSet<>(table.database().runner().query(Call.read(table, table.render(select)), row -> {
                        int position = row.getInt(selected.size());
                        askedAs.computeIfAbsent(
                                        requireNonNull(Keys.identity(by, stored.read(row))), unused -> new HashSet<>())
                                .add(Keys.identity(by, round.get(position)));
                        return position;
                    }));
            if (!matched.isEmpty()) {
                IntStream.range(0, round.size())
                        .filter(position -> !matched.contains(position))
                        .forEach(position -> open.add(round.get(position)));
            }
        }
        return askedAs;
    }

    private static Expr firstMatch(TableMapping mapping, List<Attribute> by, List<List<Object>> keys) {
        List<String> pieces = new ArrayList<>(List.of("CASE WHEN "));
        for (int i = 0; i < keys.size(); i++) {
            pieces.add(" THEN " + i + (i == keys.size() - 1 ? " END" : " WHEN "));
        }
        return new Expr.Template(
                pieces, keys.stream().map(key -> mapping.matching(by, key)).toList());
    }
}
