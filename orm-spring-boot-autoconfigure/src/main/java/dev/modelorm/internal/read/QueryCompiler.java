package dev.modelorm.internal.read;

import dev.modelorm.error.InvalidQueryException;
import dev.modelorm.internal.dialect.Dialect;
import dev.modelorm.internal.dialect.RowLock;
import dev.modelorm.internal.jdbc.MappedColumn;
import dev.modelorm.internal.jdbc.ModelTable;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.sql.Expr;
import dev.modelorm.internal.sql.Select;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.model.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns one query into a statement tree. Each instance gives one statement. */
final class QueryCompiler {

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
        this.select = new Select(List.of(), compilation.filters.source(root, spec, compilation));
        spec.joins.forEach(join -> new Joins(sources).add(join.kind(), join.clause()));
        this.selection = new Selection(sources, spec);
        select.joins = sources.joins;
        select.where = new Conditions(sources).all(spec.criteria);
        if (!spec.having.isEmpty() && !selection.isGrouped()) {
            throw new InvalidQueryException(
                    "having() filters groups, and this query has none. Add groupBy(), or use where().");
        }
        select.having = new Conditions(sources, selection::tested).all(spec.having);
        spec.having.forEach(selection::requireGroupedRelations);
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
        addOrder();
        addGroupsAndLock();
        return new Plan(table(), select, columns, extras, List.of(), sources);
    }

    /** The selection, or else the model's columns, and then the extras. */
    Plan projection(List<Term> extras) {
        Plan plan = selectTerms(extras);
        addOrder();
        addGroupsAndLock();
        return plan;
    }

    Plan unorderedProjection(List<Term> extras) {
        if (selection.isGrouped() && compilation.filters.tenancy().view().across()) {
            // An order by a row's own column adds its tenant to the groups.
            order();
        }
        Plan plan = selectTerms(extras);
        addGroupsAndLock();
        return plan;
    }

    /** Within another statement, the order matters only if a limit or an offset goes by it. */
    Plan projectionForSubquery(List<Term> extras) {
        return spec.isSliced() ? projection(extras) : unorderedProjection(extras);
    }

    List<QueryOrder.Sorted> order() {
        return new QueryOrder(spec, sources, selection).terms();
    }

    private Plan selectTerms(List<Term> extras) {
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
                                ? selection.inResultRow(terms.get(i)).distinct()
                                : selection.inResultRow(terms.get(i)).expr(),
                        " AS " + selection.aliasAt(i)))
                .toList();

        return new Plan(table(), select, List.of(), terms, List.copyOf(labelled.keySet()));
    }

    private void addOrder() {
        if (spec.stable || !spec.order.isEmpty()) {
            List<QueryOrder.Sorted> order = order();
            select.order = order.stream().map(QueryOrder.Sorted::ordering).toList();
            if (select.distinct) {
                order.forEach(this::selectOrder);
            }
        }
    }

    /** Distinct rows can be ordered only by what is selected, and in the very form in which it is. */
    private void selectOrder(QueryOrder.Sorted sorted) {
        Term term = sorted.term();
        boolean byAlias = term.nature() == Term.Nature.RAW || term.nature() == Term.Nature.OF_CHILDREN;
        boolean unloaded = !byAlias && isUnloaded(term);
        boolean inOtherForm = !byAlias
                && !term.codec().pairing().mergesValues()
                && !term.sorted().equals(term.distinct());
        if (sorted.folded() || unloaded || inOtherForm) {
            selectUnread(sorted.ordering().term());
        }
        if (!byAlias && (unloaded || !(term.distinct() instanceof Expr.Text))) {
            sorted.ordering().nullTest(dialect).ifPresent(this::selectUnread);
        }
    }

    /** Whether {@code only} leaves the column out. The key decides its value, so it splits no distinct row. */
    private boolean isUnloaded(Term term) {
        return !spec.only.isEmpty()
                && !table().type().key().isEmpty()
                && selection.labelled.isEmpty()
                && !Lists.any(loadedColumns(), column -> column.attribute() == term.attribute());
    }

    private void selectUnread(Expr value) {
        select.columns = Lists.plus(select.columns, Expr.around("", value, " AS " + compilation.newAlias()));
    }

    private void addGroupsAndLock() {
        // Raw SQL is grouped by its position or alias: an engine takes two copies with their own ? marks for different.
        select.groups = selection.groups.stream()
                .map(term -> {
                    int position = term.nature() == Term.Nature.RAW ? selection.positionOf(term) : -1;
                    return position < 0
                            ? term.grouped()
                            : new Expr.Text(
                                    dialect.groupsByPosition()
                                            ? String.valueOf(position + 1)
                                            : selection.aliasAt(position));
                })
                .toList();
        if (spec.lock != RowLock.NONE) {
            if (select.distinct || selection.isGrouped()) {
                throw new InvalidQueryException(
                        "forUpdate() cannot lock distinct or grouped rows. Lock the rows themselves.");
            }
            select.lock = dialect.lock(spec.lock, sources.joins.isEmpty() ? null : sources.root.qualifier());
            select.keepsJoinedUnlocked = spec.lock != RowLock.WAIT && !dialect.locksOneTable();
        }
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
