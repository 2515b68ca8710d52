package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.Call;
import dev.modelorm.internal.jdbc.LinkTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Keys;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Renderer;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads the targets of a many-to-many for many owners at once. Thread-safe. */
public final class LinkReader {

    private final Reader reader;

    public LinkReader(Reader reader) {
        this.reader = reader;
    }

    /** The targets for each owner key's identity, in the query's order. */
    public Map<Object, List<Model>> load(
            QuerySpec targets, Relation relation, LinkTable link, Collection<List<Object>> keys) {
        Map<Object, List<Model>> found = new HashMap<>();
        for (List<List<Object>> batch :
                KeyedLoader.batches(relation.own(), JoinedRows.serve(reader, targets, keys, found))) {
            Reader.Loaded loaded = link.database() == targets.table.get().database()
                    ? joined(targets, relation, link, batch)
                    : separately(targets, relation, link, batch);
            UnaryOperator<Object> asked = KeyedLoader.askedAs(relation.own(), batch);
            for (int i = 0; i < loaded.models().size(); i++) {
                found.computeIfAbsent(
                                asked.apply(requireNonNull(loaded.extras().get(i)[0])), unused -> new ArrayList<>())
                        .add(loaded.models().get(i));
            }
        }
        return found;
    }

    /** The stored links of these owners, as pairs of the owner's key and the target's. */
    public List<@Nullable Object[]> pairs(LinkTable link, List<List<Object>> owners, Expr condition) {
        Select select = new Select(
                List.of(link.own().after(link.quotedName()), link.target().after(link.quotedName())),
                reader.filters.source(link, link.quotedName()));
        select.where = Expr.and(KeyCondition.among(link.own(), link.quotedName(), owners), condition);
        return link.database()
                .runner()
                .query(
                        Call.read(null, Renderer.render(select, link.database().dialect())),
                        row -> new @Nullable Object[] {
                            link.own().codec().read(row, 1),
                            link.target().codec().read(row, 2)
                        });
    }

    private Reader.Loaded joined(QuerySpec targets, Relation relation, LinkTable link, List<List<Object>> keys) {
        QueryCompiler compiler = reader.compile(targets);
        String alias = compiler.compilation.newAlias();
        QualifiedTable target = compiler.sources.root;
        compiler.sources.joins.add(
                0,
                new Source.Joined(
                        Source.JoinKind.INNER,
                        reader.filters.source(link, alias),
                        Expr.and(
                                RelationJoin.toTarget(link, alias, target, relation),
                                RelationJoin.sameTenant(reader.filters, target, link.tenant(), alias))));
        compiler.select.where = Expr.and(KeyCondition.among(link.own(), alias, keys), compiler.select.where);
        Term owner = new Term(
                relation.toString(),
                link.own().after(alias),
                link.own().codec(),
                compiler.compilation.dialect(),
                null,
                null,
                Term.Nature.COLUMN);
        return reader.load(
                compiler.models(List.of(owner)).slicedBy(List.of(owner.expr()), compiler.compilation), targets);
    }

    /** For a link table in another database than the targets. */
    private Reader.Loaded separately(QuerySpec targets, Relation relation, LinkTable link, List<List<Object>> keys) {
        Attribute key = relation.theirs().get(0);
        Map<Object, List<Object>> ownersByTarget = new HashMap<>();
        List<@Nullable Object> targetKeys = new ArrayList<>();
        for (@Nullable
        Object[] pair : pairs(link, keys, Expr.isNotNull(link.target().after(link.quotedName())))) {
            targetKeys.add(pair[1]);
            ownersByTarget
                    .computeIfAbsent(
                            Keys.identity(relation.theirs(), List.of(requireNonNull(pair[1]))),
                            unused -> new ArrayList<>())
                    .add(requireNonNull(pair[0]));
        }
        Reader.Loaded loaded = new Reader.Loaded(new ArrayList<>(), new ArrayList<>());
        Map<Object, Long> counts = new HashMap<>();
        for (Model target : reader.list(targets.with(copy -> {
            copy.criteria = Lists.plus(copy.criteria, Criterion.in(key.name(), targetKeys, false));
            copy.limit = Select.NO_LIMIT;
            copy.offset = 0;
        }))) {
            for (Object owner : ownersByTarget.getOrDefault(
                    Keys.identity(relation.theirs(), List.of(requireNonNull(ModelState.valueOf(target, key)))),
                    List.of())) {
                long number =
                        counts.merge(Keys.identity(relation.own(), List.of(owner)), 1L, Long::sum) - targets.offset;
                if (number > 0 && (targets.limit == Select.NO_LIMIT || number <= targets.limit)) {
                    loaded.models().add(target);
                    loaded.extras().add(new Object[] {owner});
                }
            }
        }
        return loaded;
    }
}
