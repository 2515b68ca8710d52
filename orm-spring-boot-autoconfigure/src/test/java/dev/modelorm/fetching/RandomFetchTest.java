package dev.modelorm.fetching;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.fetching.Catalogue.Band;
import dev.modelorm.fetching.Catalogue.Bio;
import dev.modelorm.fetching.Catalogue.Disc;
import dev.modelorm.fetching.Catalogue.Label;
import dev.modelorm.fetching.Catalogue.Mood;
import dev.modelorm.fetching.Catalogue.Named;
import dev.modelorm.fetching.Catalogue.Review;
import dev.modelorm.fetching.Catalogue.Song;
import dev.modelorm.harness.EngineTest;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.read.QuerySpec;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.ToMany;
import dev.modelorm.internal.state.ToOne;
import dev.modelorm.model.Model;
import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;
import dev.modelorm.query.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.ScrollPosition;
import org.springframework.data.domain.Sort;
import org.springframework.data.domain.Window;

/** Runs seeded queries once by {@code with} and once by {@code fetch}, and compares all that can be seen of the results. */
class RandomFetchTest extends EngineTest {

    private static final int CATALOGUES = Integer.getInteger("catalogues", 4);
    private static final int QUERIES = 60;
    private static final int ROWS = 8;
    private static final List<Class<? extends Named>> TYPES =
            List.of(Label.class, Band.class, Band.class, Bio.class, Disc.class, Song.class, Mood.class, Review.class);

    static class NoSilence implements GlobalScope<Song> {
        @Override
        public Condition<Song> condition() {
            return Condition.<Song>that("seconds").greaterThan(0);
        }
    }

    static class NoBannedLabel implements GlobalScope<Label> {
        @Override
        public Condition<Label> condition() {
            return Condition.<Label>that("code").isNot("l3");
        }
    }

    private record Outcome(List<String> seen, int statements) {}

    private Random random;

    @Test
    void fetchGivesWhatWithGives() {
        tables(Catalogue.TABLES);
        restart(List.of(NoSilence.class, NoBannedLabel.class));
        int byWith = 0;
        int byFetch = 0;
        for (int catalogue = 0; catalogue < CATALOGUES; catalogue++) {
            random = new Random(catalogue);
            database.transaction(this::fill);
            for (int seed = catalogue * QUERIES; seed < (catalogue + 1) * QUERIES; seed++) {
                Outcome with = run(seed, false);
                Outcome fetch = run(seed, true);

                assertThat(fetch.seen())
                        .as("seed %d: %s", seed, with.seen().subList(0, 3))
                        .containsExactlyElementsOf(with.seen());
                assertThat(fetch.statements()).as("statements of seed %d", seed).isLessThanOrEqualTo(with.statements());
                byWith += with.statements();
                byFetch += fetch.statements();
            }
        }
        assertThat(byFetch).isLessThan(byWith * 3 / 4);
    }

    /** References may be null, lead nowhere, or spell their key in capitals; a link may be there twice. */
    private void fill() {
        Arrays.stream(Catalogue.TABLES).forEach(table -> sql("delete from " + table.substring(0, table.indexOf('('))));
        for (int i : shuffled()) {
            sql("insert into label values ('l%d', %s)".formatted(i, name()));
            sql("insert into band values (%d, %s, %s, %s, %s, %s, %s)"
                    .formatted(
                            i,
                            name(),
                            name(),
                            key(),
                            key(),
                            orNull("'" + pick("l", "l", "L") + number() + "'"),
                            deleted()));
            sql("insert into bio values (%d, %s, %s, %s)".formatted(i, name(), orNull("" + i), deleted()));
            sql("insert into disc values ('s%d', %d, %s, %s, %s)".formatted(i % 2, i / 2, name(), key(), deleted()));
            sql("insert into song values (%d, %s, %d, %s, %s, %s, %s)"
                    .formatted(
                            i,
                            name(),
                            random.nextInt(5),
                            orNull(pick("'s0'", "'s1'", "'S1'")),
                            orNull("" + random.nextInt(3)),
                            key(),
                            deleted()));
            sql("insert into mood values ('%s', %s)".formatted(mood(i), name()));
            sql("insert into song_mood values (%d, '%s'), (%d, '%s')"
                    .formatted(number(), mood(number()), number(), mood(number())));
            sql("insert into review values ('%s', %d, %s, %s, %s)"
                    .formatted(i % 2 == 0 ? "acme" : "bolt", (i + 1) / 2, name(), key(), key()));
        }
    }

    private Outcome run(int seed, boolean joined) {
        random = new Random(seed * 7919L);
        List<String> seen = new ArrayList<>();
        int[] statements = new int[1];
        boolean writes = chance(3);
        Runnable work = () -> {
            Class<? extends Named> type = TYPES.get(random.nextInt(TYPES.size()));
            List<Model> held = chance(2) ? hold(type, writes) : List.of();
            Supplier<List<?>> query = result(ahead(filtered(type), type, joined, seen), seen);
            List<Object> found = new ArrayList<>();
            statements[0] = statements(() -> found.addAll(query.get())).size();
            IdentityHashMap<Model, Integer> numbers = new IdentityHashMap<>();
            List<Object> all = Stream.concat(found.stream(), held.stream()).toList();
            assertThat(statements(() -> all.forEach(row -> describe(row, numbers, seen))))
                    .isEmpty();
            seen.add("lazy loads: "
                    + statements(() -> found.forEach(this::touch)).size());
            numbers.clear();
            all.forEach(row -> describe(row, numbers, seen));
        };
        Runnable scoped = () -> models.inScope(writes ? () -> rolledBack(work) : work);
        if (chance(6)) {
            models.acrossTenants(scoped);
        } else {
            models.asTenant(Catalogue.A, scoped);
        }
        return new Outcome(seen, statements[0]);
    }

    /** Models that the scope has before the query: some edited, some with relations, and some behind their rows. */
    private List<Model> hold(Class<? extends Named> queried, boolean writes) {
        List<Model> held = new ArrayList<>();
        for (Class<? extends Named> type : List.of(queried, Band.class, TYPES.get(random.nextInt(TYPES.size())))) {
            held.addAll(models.query(type).limit(1 + random.nextInt(ROWS)).list());
        }
        for (Model model : held) {
            if (chance(4)) {
                touch(model);
            }
            if (chance(4)) {
                ((Named) model).name = "edited";
            }
            if (model instanceof Band band && chance(3)) {
                switch (random.nextInt(4)) {
                    case 0 -> band.mentor.setKey((long) number());
                    case 1 -> band.label.set(new Label());
                    case 2 -> band.discs.add(new Disc());
                    default -> band.pupils.clear();
                }
            }
        }
        if (writes) {
            sql("update band set name = 'moved', mentor_id = %d where id <= %d".formatted(number(), number()));
            sql("update disc set band_id = %d where part = 1".formatted(number()));
            if (chance(2)) {
                models.query(Song.class).where("seconds").is(2).update(Map.of("name", "bulk"));
            }
        }
        return held;
    }

    private Query<? extends Named> filtered(Class<? extends Named> type) {
        Query<? extends Named> query = models.query(type);
        List<Relation> relations = typeOf(type).relations();
        Relation relation = relations.get(random.nextInt(relations.size()));
        int filter = random.nextInt(9);
        query = switch (filter) {
            case 0 -> query.where("name").atLeast("b");
            case 1 -> query.has(relation.name());
            case 2 -> query.where(relation.name() + ".name").isNot("a");
            case 3 -> query.whereRaw("name <> ?", "c");
            case 4 ->
                type == Label.class
                        ? query.where("code").is("l" + number())
                        : type == Disc.class
                                ? query.where("series").is("s1").where("part").is(1)
                                : query.where("id").is(type == Mood.class ? mood(number()) : (Object) number());
            default -> query;
        };
        // An order by a path would make the raw name ambiguous.
        query = switch (random.nextInt(filter == 3 ? 2 : 5)) {
            case 0 -> query.orderByDesc("name");
            case 1 -> query.orderBy(Sort.by(Sort.Order.asc("name").nullsLast().ignoreCase()));
            case 2 -> query.orderBy(relation.isToMany() ? "count(" + relation.name() + ")" : relation.name() + ".name");
            default -> query;
        };
        query = switch (random.nextInt(10)) {
            case 0, 1 -> query.withDeleted();
            case 2 -> query.unscoped();
            case 3 -> query.only("name");
            case 4 -> query.cached();
            case 5 -> query.distinct();
            default -> query;
        };
        // Even an offset of nothing completes the order, without which the engine may choose one.
        query = query.offset(chance(4) ? random.nextInt(3) : 0);
        return chance(3) ? query.limit(random.nextInt(6)) : query;
    }

    private Query<? extends Named> ahead(
            Query<? extends Named> start, Class<? extends Named> type, boolean joined, List<String> seen) {
        Query<? extends Named> query = start;
        seen.add(start.toSql());
        for (int paths = 1 + random.nextInt(3); paths > 0; paths--) {
            StringJoiner steps = new StringJoiner(".");
            Relation last = null;
            for (int depth = 1 + random.nextInt(3); depth > 0; depth--) {
                List<Relation> relations = (last == null ? typeOf(type) : last.target()).relations();
                last = relations.get(random.nextInt(relations.size()));
                steps.add(last.name());
            }
            String path = steps.toString();
            seen.add(path);
            query = joined ? query.fetch(path) : query.with(path);
            if (last.isToMany() && chance(8)) {
                query = chance(2)
                        ? query.withCount(path)
                        : query.with(path, children -> children.orderBy("name").limit(1));
            }
        }
        return query;
    }

    private Supplier<List<?>> result(Query<? extends Named> query, List<String> seen) {
        int form = random.nextInt(10);
        seen.add("form " + form);
        return switch (form) {
            case 0 -> () -> query.first().stream().toList();
            case 1 -> () -> query.last().stream().toList();
            case 2 ->
                () -> {
                    Page<?> page = query.page(PageRequest.of(1, 3));
                    seen.add("total " + page.getTotalElements());
                    return page.getContent();
                };
            case 3 ->
                () -> {
                    Window<?> first = query.limit(3).scroll(ScrollPosition.keyset());
                    seen.add("more " + first.hasNext());
                    return first.hasNext()
                            ? query.limit(3).scroll(first.positionAt(2)).getContent()
                            : first.getContent();
                };
            case 4 -> query::maps;
            case 5 ->
                () -> {
                    try (Stream<?> stream = query.stream()) {
                        return stream.toList();
                    }
                };
            default -> query::list;
        };
    }

    /** Each instance gets a number, so two results are equal only if they share instances in the same way. */
    private void describe(Object row, IdentityHashMap<Model, Integer> numbers, List<String> seen) {
        if (!(row instanceof Named model)) {
            seen.add(row.toString());
            return;
        }
        boolean known = numbers.putIfAbsent(model, numbers.size()) != null;
        seen.add("#" + numbers.get(model));
        if (known || model.isFresh()) {
            return;
        }
        ModelType type = ModelState.typeOf(model);
        seen.add("%s %s %s loads %d changed %s"
                .formatted(
                        type,
                        model.name,
                        Arrays.toString(ModelState.of(model).stored()),
                        model.loads,
                        model.changedProperties()));
        for (Relation relation : type.relations()) {
            ToMany many = relation.isToMany() ? ToMany.of(model, relation) : null;
            seen.add(relation
                    + (many != null
                            ? " whole " + many.isWhole() + " shown " + (many.shownModels() != null)
                            : " at hand " + ToOne.isAtHand(relation.ref(model)) + " shown "
                                    + ToOne.isShown(relation.ref(model))));
            RelationContents.held(model, relation).forEach(target -> describe(target, numbers, seen));
        }
    }

    private void touch(Object row) {
        if (row instanceof Model model) {
            for (Relation relation : ModelState.typeOf(model).relations()) {
                Object unused = relation.isToMany()
                        ? (Object) relation.collection(model).size()
                        : relation.ref(model).get();
            }
        }
    }

    private ModelType typeOf(Class<? extends Named> type) {
        return ((QuerySpec.Holder) models.query(type)).spec().table.get().type();
    }

    private List<Integer> shuffled() {
        List<Integer> keys =
                new ArrayList<>(IntStream.rangeClosed(1, ROWS).boxed().toList());
        Collections.shuffle(keys, random);
        return keys;
    }

    private static UUID mood(int number) {
        return new UUID(0xabcd4000L, Long.MIN_VALUE + number);
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private int number() {
        return 1 + random.nextInt(chance(2) ? 3 : ROWS + 1);
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    private String orNull(String literal) {
        return chance(6) ? "null" : literal;
    }

    private String key() {
        return orNull("" + number());
    }

    private String name() {
        return orNull(pick("'a'", "'b'", "'B'", "'c'"));
    }

    private String deleted() {
        return chance(5) ? "'2020-01-02 03:04:05'" : "null";
    }
}
