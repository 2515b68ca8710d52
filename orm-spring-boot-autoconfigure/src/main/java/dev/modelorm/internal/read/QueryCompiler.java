package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.Expression;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Ordering;
import dev.modelorm.internal.sql.RawSql;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.sql.Source;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Sort;

/** Turns one query into a statement tree. Each instance gives one statement. */
final class QueryCompiler {

    /** One term of the order, under the name that a keyset position knows it by. */
    record Sorted(String name, Term term, boolean folded, Ordering ordering) {}

    final Compilation compilation;
    final Sources sources;
    final Selection selection;
    final Select select;
    final QuerySpec spec;
    private final Dialect dialect;

    QueryCompiler(Compilation compilation, @Nullable Sources outer, QuerySpec spec, ModelTable table) {
        this.compilation = compilation;
        this.spec = spec;
        this.dialect = compilation.dialect();
        String alias = spec.alias;
        QualifiedTable root =
                alias == null ? QualifiedTable.of(table) : new QualifiedTable(table, dialect.alias(alias));
        this.sources =
                new Sources(compilation, outer, root, alias == null ? Sources.usualNames(table) : List.of(alias));
        this.select =
                new Select(List.of(), compilation.filters.source(root, spec.visibility, spec.unscoped, compilation));
        spec.joins.forEach(join -> new Joins(sources).add(join.kind(), join.clause()));
        this.selection = new Selection(sources, spec);
        select.joins = sources.joins;
        select.where = new Conditions(sources).all(spec.criteria);
        if (!spec.having.isEmpty() && !selection.isGrouped()) {
            throw new InvalidQueryException(
                    "having() filters groups, and this query has none. Add groupBy(), or use where().");
        }
        select.having = new Conditions(sources, name -> selection.term(name).inGroup()).all(spec.having);
        if (spec.declared != null) {
            select.where = Expr.and(select.where, DeclaredCondition.of(spec.declared.apply(table), sources, spec));
        }
        select.limit = spec.limit;
        select.offset = spec.offset;
    }

    static QueryCompiler of(RowFilters filters, QuerySpec spec) {
        ModelTable table = spec.table.get();
        Compilation compilation = new Compilation(filters, table.database());
        return new QueryCompiler(compilation, null, spec, compilation.admit(table));
    }

    ModelTable table() {
        return sources.root.table();
    }

    /** What {@code list()} runs: models, or read-only rows where a bare table's query has a selection. */
    Plan listing(List<Term> extras) {
        if (selection.labelled.isEmpty() || isPlainSelection()) {
            return models(extras);
        }
        if (table().type().javaClass() != Row.class) {
            throw new InvalidQueryException(
                    "This query selects or groups, so its rows are no " + table().type()
                            + ". Use maps(), rows(), listAs() or pluck(); for a page, page(pageable, type) or pageOfMaps(pageable).");
        }
        return projection(extras);
    }

    Plan models(List<Term> extras) {
        List<MappedColumn> columns = loadedColumns();
        List<Expr> selected = new ArrayList<>(columns.size() + extras.size());
        // Rows of one table with a key are distinct already.
        select.distinct =
                spec.distinct && (!spec.joins.isEmpty() || table().type().key().isEmpty());
        for (MappedColumn column : columns) {
            selected.add(
                    select.distinct
                            ? sources.root.term(column.attribute()).distinct()
                            : column.after(sources.root.qualifier()));
        }
        extras.forEach(term -> selected.add(select.distinct ? term.distinct() : term.expr()));
        select.columns = selected;
        finish(true);
        return new Plan(table(), select, columns, extras, List.of(), sources);
    }

    /** The selection, or else the model's columns, and then the extras. */
    Plan projection(List<Term> extras) {
        return projection(extras, true);
    }

    private Plan projection(List<Term> extras, boolean ordered) {
        Map<String, Term> labelled = selection.labelled;
        if (labelled.isEmpty()) {
            loadedColumns()
                    .forEach(column -> labelled.put(
                            table().type().distinctName(column.attribute()), sources.root.term(column.attribute())));
        }
        List<Term> terms = Lists.concat(List.copyOf(labelled.values()), extras);
        select.distinct = spec.distinct;
        select.columns = IntStream.range(0, terms.size())
                .mapToObj(i -> Expr.around(
                        "",
                        spec.distinct
                                ? ofRow(terms.get(i)).distinct()
                                : ofRow(terms.get(i)).expr(),
                        " AS " + aliasAt(i)))
                .toList();
        finish(ordered);
        return new Plan(table(), select, List.of(), terms, List.copyOf(labelled.keySet()));
    }

    /** Whether the result has other rows than those that its tables and conditions give. */
    boolean reshapesRows() {
        return spec.isSliced()
                || spec.distinct
                || selection.isGrouped()
                || selection.labelled.values().stream().anyMatch(term -> term.nature() == Term.Nature.RAW);
    }

    /** Aggregates one term over the rows that the query gives. */
    Plan aggregating(@Nullable String name, Function<Term, List<Term>> aggregates) {
        Term term = name == null ? Term.raw("*", new Expr.Text("*"), dialect) : selection.extra(name);
        Select outer = select;
        if (reshapesRows()) {
            if (!spec.distinct && selection.labelled.isEmpty()) {
                selection.labelled.put("one", Term.raw("1", Expr.ONE, dialect));
            }
            int position = selection.positionOf(term);
            int size = projection(
                            name == null || position >= 0 ? List.of() : List.of(term), name != null && spec.isSliced())
                    .terms()
                    .size();
            String alias = compilation.newAlias();
            outer = new Select(List.of(), new Source.Derived(select, alias));
            term = name == null
                    ? term
                    : term.at(new Expr.Text(alias + "." + aliasAt(position >= 0 ? position : size - 1)));
        }
        List<Term> terms = aggregates.apply(term);
        outer.columns = terms.stream().map(Term::expr).toList();
        return new Plan(table(), outer, List.of(), terms, List.of());
    }

    Select anyRow() {
        if (selection.labelled.isEmpty() && !spec.distinct) {
            selection.labelled.put("one", Term.raw("1", Expr.ONE, dialect));
        }
        return projection(List.of(), false).select();
    }

    /** The one selected column, or else the key. */
    Select scalar() {
        if (selection.labelled.isEmpty()) {
            table().type()
                    .key()
                    .forEach(attribute -> selection.labelled.put(
                            table().type().distinctName(attribute), sources.root.term(attribute)));
        }
        if (selection.labelled.size() != 1) {
            throw new InvalidQueryException(
                    "A subquery on " + table().type() + " must give one column. Choose it with select().");
        }
        return projection(List.of(), spec.isSliced()).select();
    }

    /** For IN: without nulls, which would make NOT IN hide every row, and wrapped if it has a limit, which MariaDB refuses there. */
    Select values() {
        scalar();
        Term term = selection.labelled.values().iterator().next();
        if (!spec.isSliced() && !selection.isGrouped() && term.nature() == Term.Nature.COLUMN) {
            select.where = Expr.and(select.where, Expr.isNotNull(term.expr()));
            return select;
        }
        String alias = compilation.newAlias();
        Expr value = new Expr.Text(alias + "." + aliasAt(0));
        Select outer = new Select(List.of(value), new Source.Derived(select, alias));
        outer.where = Expr.isNotNull(value);
        return outer;
    }

    List<Sorted> order() {
        List<Sorted> order = new ArrayList<>();
        for (Object stated : spec.order) {
            if (stated instanceof Sort.Order by) {
                order.add(sorted(by, orderTerm(by.getProperty())));
            } else {
                compilation.rawParts++;
                Term raw = Term.raw(
                        "", RawSql.fragment(compilation.database.prepare((Expression) stated), dialect), dialect);
                order.add(new Sorted("", raw, false, new Ordering(raw.expr(), false, Sort.NullHandling.NATIVE)));
            }
        }
        if (spec.stable) {
            tieBreakers().forEach((name, term) -> {
                if (order.stream()
                        .noneMatch(
                                known -> !known.folded() && known.term().expr().equals(term.expr()))) {
                    order.add(sorted(Sort.Order.asc(name), term));
                }
            });
        }
        return order;
    }

    private Term orderTerm(String name) {
        Term term = selection.extra(name);
        if (spec.distinct
                && selection.labelled.isEmpty()
                && !spec.joins.isEmpty()
                && (!sources.root.equals(term.source()) || term.nature() == Term.Nature.OF_CHILDREN)) {
            throw new InvalidQueryException(Names.quoted(name) + " is not a column of " + table().type()
                    + ", so distinct rows have no one value for it. Filter with has() instead of a join.");
        }
        return term;
    }

    private Sorted sorted(Sort.Order by, Term term) {
        boolean folded = by.isIgnoreCase() && term.codec().column().kind().isText();
        int position = (term.nature() == Term.Nature.RAW || term.nature() == Term.Nature.OF_CHILDREN)
                ? selection.positionOf(term)
                : -1;
        Expr expr = folded
                ? Expr.around("LOWER(", term.expr(), ")")
                : position >= 0 ? new Expr.Text(aliasAt(position)) : sortedForm(ofRow(term));
        Ordering ordering = new Ordering(expr, by.isDescending(), by.getNullHandling());
        return new Sorted(by.getProperty(), term, folded, spec.reversed ? ordering.reversed() : ordering);
    }

    private Expr sortedForm(Term term) {
        return term.codec().isPlain() ? term.sorted() : compilation.gap(unused -> term.sorted());
    }

    /** Terms that together tell each row of the result from every other. */
    private Map<String, Term> tieBreakers() {
        Map<String, Term> terms = new LinkedHashMap<>();
        if (selection.isGrouped() || (spec.distinct && !selection.labelled.isEmpty())) {
            (spec.distinct ? selection.labelled.values() : selection.groups)
                    .forEach(term -> terms.put(term.label(), term));
            return terms;
        }
        // Raw SQL alone may be an aggregate, which cannot be ordered by a key.
        if (!spec.selection.isEmpty() && spec.selection.stream().allMatch(selected -> selected.raw() != null)) {
            return terms;
        }
        Map<QualifiedTable, String> tables = new LinkedHashMap<>(Map.of(sources.root, ""));
        if (!spec.distinct) {
            sources.joined.forEach((table, name) -> tables.put(table, name + "."));
        }
        tables.forEach((table, prefix) -> {
            ModelType type = table.type();
            boolean oneTenant = type.tenant().isEmpty()
                    || !compilation.filters.tenancy().view().across();
            (type.key().isEmpty() ? type.attributes() : oneTenant ? type.key() : type.identifying())
                    .forEach(attribute -> terms.put(prefix + type.distinctName(attribute), table.term(attribute)));
        });
        return terms;
    }

    private void finish(boolean ordered) {
        if (ordered && (spec.stable || !spec.order.isEmpty())) {
            List<Sorted> order = order();
            select.order = order.stream().map(Sorted::ordering).toList();
            for (Sorted sorted : order) {
                // Distinct rows can be ordered only by what is selected.
                if (select.distinct && sorted.folded()) {
                    select.columns = Lists.plus(
                            select.columns, Expr.around("", sorted.ordering().term(), " AS " + compilation.newAlias()));
                }
            }
        }
        // An engine cannot tell that two copies of an expression are the same where each has its own marks.
        select.groups = selection.groups.stream()
                .map(term -> {
                    int position = term.nature() == Term.Nature.RAW ? selection.positionOf(term) : -1;
                    return position < 0
                            ? term.grouped()
                            : new Expr.Text(
                                    dialect.groupsByPosition() ? String.valueOf(position + 1) : aliasAt(position));
                })
                .toList();
        if (spec.lock != RowLock.NONE) {
            if (select.distinct || selection.isGrouped()) {
                throw new InvalidQueryException(
                        "forUpdate() cannot lock distinct or grouped rows. Lock the rows themselves.");
            }
            select.lock = dialect.lock(spec.lock, sources.joins.isEmpty() ? null : sources.root.qualifier());
            select.sparesJoined = spec.lock != RowLock.WAIT && !dialect.locksOneTable();
        }
    }

    /** A label is kept where raw SQL could use it. */
    private String aliasAt(int position) {
        List<String> labels = List.copyOf(selection.labelled.keySet());
        String label = position < labels.size() ? labels.get(position) : "";
        return dialect.alias(
                Names.isPlain(label)
                                && labels.stream()
                                                .filter(label::equalsIgnoreCase)
                                                .count()
                                        == 1
                        ? label
                        : "orm_c" + position);
    }

    /** A term as a row of the result has it. */
    private Term ofRow(Term term) {
        return selection.isGrouped() ? term.inGroup() : term;
    }

    boolean isPlainSelection() {
        return !spec.distinct
                && !selection.isGrouped()
                && table().type().javaClass() != Row.class
                && selection.labelled.entrySet().stream()
                        .allMatch(entry -> sources.root.equals(entry.getValue().source())
                                && table().type()
                                        .find(entry.getKey())
                                        .filter(attribute ->
                                                attribute == entry.getValue().attribute())
                                        .isPresent());
    }

    private List<MappedColumn> loadedColumns() {
        ModelType type = table().type();
        List<String> names = spec.only.isEmpty() ? List.copyOf(selection.labelled.keySet()) : spec.only;
        if (names.isEmpty()) {
            return table().mapping().columns();
        }
        Set<Attribute> wanted = new HashSet<>(type.identifying());
        names.stream()
                .filter(name -> type.collection(name).isEmpty())
                .flatMap(name -> type.attributes(name).stream())
                .forEach(attribute -> wanted.addAll(
                        attribute.embedded() == null
                                ? List.of(attribute)
                                : type.attributes(attribute.embedded().name())));
        type.relations().forEach(relation -> wanted.addAll(relation.own()));
        return table().mapping()
                .columns(type.attributes().stream()
                        .filter(attribute -> wanted.contains(attribute)
                                || attribute.is(Role.VERSION)
                                || attribute.is(Role.SOFT_DELETE))
                        .toList());
    }
}
