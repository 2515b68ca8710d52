package dev.modelorm.internal.read;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.jdbc.TableMapping;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a query selects and groups by, and the labels that its other clauses may use. */
final class Selection {

    private static final Pattern LABELLED = Pattern.compile("(?is)(.*\\S)\\s+as\\s+(\\S.*)");

    final Map<String, Term> labelled = new LinkedHashMap<>();
    final List<Term> groups = new ArrayList<>(0);
    private final Sources sources;
    private final QuerySpec spec;

    Selection(Sources sources, QuerySpec spec) {
        this.sources = sources;
        this.spec = spec;
        spec.selection.forEach(this::select);
        for (QuerySpec.Selected group : spec.groups) {
            Expression raw = group.raw();
            if (raw == null) {
                eachPart(group.text(), group.text(), this::term, this::group);
            } else {
                RawSql.terms(raw, sources.compilation.dialect())
                        .forEach(part -> group(part.sql(), raw(part.sql(), part)));
            }
        }
        List.copyOf(labelled.values()).forEach(this::requireGrouped);
    }

    /** Whether a row of the result stands for a group of rows. */
    boolean isGrouped() {
        return !groups.isEmpty() || labelled.values().stream().anyMatch(Term::isAggregate);
    }

    /** A label, an aggregate or a name. */
    Term term(String text) {
        Term known = labelled.get(text);
        return known != null ? known : parse(text);
    }

    /** A term beside the selected ones, which must not change what the rows are. */
    Term extra(String text) {
        Term term = term(text);
        if (spec.distinct && !labelled.isEmpty() && positionOf(term) < 0) {
            throw new InvalidQueryException(
                    Names.quoted(text) + " is not selected, so distinct rows have no one value for it. Select it too.");
        }
        if (term.isAggregate() && !isGrouped()) {
            throw new InvalidQueryException(
                    Names.quoted(text) + " is an aggregate, and this query has no groups. Add groupBy().");
        }
        requireGrouped(term);
        return term;
    }

    /** A term of a HAVING clause, which must have one value in each group. */
    Term tested(String text) {
        Term term = term(text);
        requireTestable(term);
        return term.inGroup();
    }

    /** Refuses a {@code has} in a HAVING clause if the rows of one group may lead to different related rows. */
    void requireGroupedRelations(Criterion having) {
        if (having instanceof Criterion.Junction junction) {
            junction.parts().forEach(this::requireGroupedRelations);
        } else if (having instanceof Criterion.Not not) {
            requireGroupedRelations(not.negated());
        } else if (having instanceof Criterion.Has has) {
            Sources.Place place = sources.locate(has.path());
            ModelType type = place.table().type();
            type.relation(place.first())
                    .map(Relation::own)
                    .orElse(type.key())
                    .forEach(own -> requireTestable(place.table().term(own)));
        }
    }

    private void requireTestable(Term term) {
        QualifiedTable source = term.source();
        if (source == null || !sources.holds(source) || isGroup(term.expr())) {
            return;
        }
        if (sources.isTargetOf(source, this::isGroup)) {
            groups.add(term);
        } else {
            requireGrouped(term);
        }
    }

    private boolean isGroup(Expr column) {
        return Lists.any(groups, group -> group.expr().equals(column));
    }

    /** The place of a term among the selected, or -1. */
    int positionOf(Term term) {
        return labelled.values().stream().map(Term::expr).toList().indexOf(term.expr());
    }

    /** The SQL alias of a selected column: its label where raw SQL could use that, and otherwise a numbered one. */
    String aliasAt(int position) {
        List<String> labels = List.copyOf(labelled.keySet());
        String label = position < labels.size() ? labels.get(position) : "";
        boolean usable = Names.isPlain(label)
                && labels.stream().filter(label::equalsIgnoreCase).count() == 1;
        return sources.compilation.dialect().alias(usable ? label : "orm_c" + position);
    }

    /** The term as it must be written in the result's columns and order, which differs where rows are grouped. */
    Term inResultRow(Term term) {
        return isGrouped() ? term.inGroup() : term;
    }

    /** Selects the constant 1 where only the number of rows matters. A distinct query needs its real columns. */
    void selectOneIfEmpty() {
        if (labelled.isEmpty() && !spec.distinct) {
            labelled.put("one", Term.raw("1", Expr.ONE, sources.compilation.dialect()));
        }
    }

    /** Some engines would pick any row's value for a column that is not grouped. */
    private void requireGrouped(Term term) {
        QualifiedTable source = term.source();
        if (source == null
                || !isGrouped()
                || groups.stream()
                        .anyMatch(group -> group.expr().equals(term.expr()) || group.nature() == Term.Nature.RAW)) {
            return;
        }
        List<Expr> grouped = groups.stream().map(Term::expr).toList();
        if (source.type().key().isEmpty()
                || !source.type().key().stream().map(source::column).allMatch(grouped::contains)) {
            throw new InvalidQueryException(term.label()
                    + " is neither grouped nor in an aggregate. Add it to groupBy(), or take its min() or max().");
        }
        if (JoinKeys.spansTenants(sources.compilation.filters, source.type())) {
            // The key stands for one row only together with its tenant.
            source.type().tenant().stream()
                    .map(source::term)
                    .filter(tenant -> !isGroup(tenant.expr()) && !tenant.expr().equals(term.expr()))
                    .forEach(groups::add);
        }
        groups.add(term);
    }

    private void group(String label, Term term) {
        groups.add(term);
        if (spec.selection.isEmpty()) {
            labelled.put(label, term);
        }
    }

    private void select(QuerySpec.Selected selected) {
        String text = selected.text().strip();
        Expression raw = selected.raw();
        if (raw != null) {
            add(text, raw(text, raw));
        } else if (text.equals("*") || text.endsWith(".*")) {
            Sources.Place place = sources.advance(sources.locate(text));
            if (place.steps().size() > 1) {
                sources.terms(text);
            }
            columnsOf(place.table()).forEach((name, term) -> add(text.substring(0, text.length() - 1) + name, term));
        } else {
            Matcher parts = LABELLED.matcher(
                    text.length() < AggregateCall.LONGEST_TEXT
                                    && sources.root.type().find(text).isEmpty()
                            ? text
                            : "");
            eachPart(
                    parts.matches() ? parts.group(2) : text,
                    parts.matches() ? parts.group(1) : text,
                    this::parse,
                    this::add);
        }
    }

    /** A table's columns by property; the parts of a composite reference go by their columns. */
    static Map<String, Term> columnsOf(QualifiedTable table) {
        Map<String, Term> columns = new LinkedHashMap<>();
        table.type()
                .attributes()
                .forEach(attribute -> columns.put(table.type().distinctName(attribute), table.term(attribute)));
        return columns;
    }

    private void add(String label, Term term) {
        if (labelled.put(label, term) != null) {
            throw new InvalidQueryException("Two selected columns are called " + Names.quoted(label)
                    + ". Give one another label, as in \"name as other\".");
        }
    }

    private Term raw(String label, Expression sql) {
        return Term.raw(label, sources.compilation.raw(sql), sources.compilation.dialect());
    }

    private Term parse(String text) {
        AggregateCall call = AggregateCall.parse(text).orElse(null);
        if (call == null) {
            return sources.term(text);
        }
        Optional<QualifiedTable> joined = call.function().equals("count") && !call.countsRows()
                ? sources.joinedChildren(call.argument())
                : Optional.empty();
        if (joined.isPresent()) {
            return marker(joined.get(), call).aggregate(call);
        }
        return (spec.groups.isEmpty() ? ChildAggregates.find(sources, text) : Optional.<Term>empty())
                .orElseGet(() -> (call.countsRows()
                                ? Term.star(sources.compilation.dialect())
                                : sources.term(call.argument()))
                        .aggregate(call));
    }

    /** The column by which a joined table's rows are counted. */
    private Term marker(QualifiedTable table, AggregateCall call) {
        List<Attribute> key = table.type().key();
        if (key.isEmpty() || (call.distinct() && (key.size() > 1 || repeatsKeys(table)))) {
            throw new InvalidQueryException("No one column tells the joined rows of " + table.type()
                    + " apart. Count one of their properties instead.");
        }
        return table.term(key.get(0));
    }

    /** Whether the query sees several tenants, and the table lets each use the same keys. */
    private boolean repeatsKeys(QualifiedTable table) {
        TableMapping mapping = table.table().mapping();
        return JoinKeys.spansTenants(sources.compilation.filters, table.type())
                && Lists.any(
                        mapping.columns(table.type().tenant()),
                        tenant -> mapping.info()
                                .primaryKey()
                                .contains(tenant.info().name()));
    }

    /** A name's term under a label, or for an embedded value that of each part under the label's path. */
    private void eachPart(String label, String name, Function<String, Term> single, BiConsumer<String, Term> action) {
        Optional<Property> embedded =
                (labelled.containsKey(name) || AggregateCall.parse(name).isPresent())
                        ? Optional.empty()
                        : sources.embedded(name);
        if (embedded.isEmpty()) {
            action.accept(label, single.apply(name));
            return;
        }
        sources.terms(name)
                .forEach(part -> action.accept(
                        label
                                + requireNonNull(part.attribute())
                                        .name()
                                        .substring(embedded.get().name().length()),
                        part));
    }
}
