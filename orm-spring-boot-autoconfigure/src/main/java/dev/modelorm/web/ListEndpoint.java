package dev.modelorm.web;

import static java.util.Objects.requireNonNull;

import dev.modelorm.error.InvalidValueException;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.model.Model;
import dev.modelorm.query.Condition;
import dev.modelorm.query.Operand;
import dev.modelorm.query.Query;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Sort;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.util.Assert;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/**
 * Turns a request's parameters into a query and its response. A client reaches only the properties that you list here.
 *
 * <pre>{@code
 * ListEndpoint<Album> albums = endpoints.of(Album.class, "id", "title").sortable("title").searchable("title");
 * var response = albums.page(models.query(Album.class), request);
 * }</pre>
 *
 * <p>The methods take Java names, or paths through relations, while a URL uses the names in the JSON. The field
 * {@code notesCount} is the number of models in the to-many relation {@code notes}.
 *
 * <p>An endpoint is immutable and thread-safe. Each step returns a copy, in which it replaces an earlier step of the
 * same kind.
 */
public final class ListEndpoint<T extends Model> {
    private static final List<String> RESERVED = List.of("fields", "embed", "sort", "q", "page", "per_page");
    private static final TypeReference<Map<String, @Nullable Object>> OBJECT = new TypeReference<>() {};

    private final JsonMapper mapper;
    private final JsonNames names;
    private final Offer offer;

    ListEndpoint(JsonMapper mapper, JsonNames names, Offer offer) {
        this.mapper = mapper;
        this.names = names;
        this.offer = offer;
    }

    /**
     * Offers {@code sort=-email,id} on these properties.
     *
     * @throws IllegalArgumentException if a name is not a stored property
     */
    public ListEndpoint<T> sortable(String... properties) {
        return with(copy -> copy.sortable = names.stored(properties));
    }

    /**
     * Sets the order for a request without {@code sort}. The key settles ties, and is the order otherwise.
     *
     * @throws IllegalArgumentException if a name is not a stored property
     */
    public ListEndpoint<T> defaultSort(Sort sort) {
        Sort stored = Sort.by(sort.stream()
                .map(order -> order.withProperty(
                        names.stored(order.getProperty()).values().iterator().next()))
                .toList());
        return with(copy -> copy.defaultSort = stored);
    }

    /**
     * Offers {@code email=value} on these properties. A repeated parameter matches any of its values.
     *
     * @throws IllegalArgumentException if a name is not a stored property, or is that of a list parameter such as
     *     {@code sort}
     */
    public ListEndpoint<T> filterable(String... properties) {
        Map<String, String> filters = names.stored(properties);
        for (String name : filters.keySet()) {
            Assert.isTrue(
                    !RESERVED.contains(name), () -> "'" + name + "' is a list parameter, so it cannot be a filter");
        }
        return with(copy -> copy.filterable = filters);
    }

    /**
     * Offers {@code q=text}, which any of these text properties must contain, literally and in any letter case.
     *
     * @throws IllegalArgumentException if a name is not a stored property
     */
    public ListEndpoint<T> searchable(String... properties) {
        return with(
                copy -> copy.searchable = List.copyOf(names.stored(properties).values()));
    }

    /**
     * Offers {@code embed=notes} on these relations. An embedded model is shown with all of its JSON.
     *
     * @throws IllegalArgumentException if a name is not a relation
     */
    public ListEndpoint<T> embeddable(String... relations) {
        return with(copy -> copy.embeddable = names.related(relations));
    }

    /** Lets through parameters that the controller reads itself. Any other unknown one is refused. */
    public ListEndpoint<T> ignoring(String... parameters) {
        return with(copy -> copy.ignored = List.of(parameters));
    }

    /**
     * Returns one page of the query's rows, with the headers {@code Link} and {@code X-Total-Count}. An order that the
     * query already has comes before the client's.
     *
     * @throws InvalidParameterException for a bad parameter, before any row is read
     */
    public ResponseEntity<List<Map<String, @Nullable Object>>> page(Query<T> query, HttpServletRequest request) {
        Parameters parameters = new Parameters(request, listParameters(), offer.ignored);
        Set<String> members = members(parameters);
        Sort sort = parameters.sort("sort", offer.sortable);
        PageRequest wanted = PageRequest.of(
                parameters.number("page", 1, Integer.MAX_VALUE) - 1,
                parameters.number("per_page", offer.pageSize, offer.maxPageSize),
                sort.isSorted() ? sort : offer.defaultSort);
        PageLinks links = new PageLinks(request);
        Page<T> page = embed(search(filter(counting(query, members), parameters), parameters), parameters)
                .page(wanted);
        return ResponseEntity.ok()
                .header("X-Total-Count", Long.toString(page.getTotalElements()))
                .header(HttpHeaders.LINK, links.of(page))
                .body(page.stream().map(model -> show(model, members)).toList());
    }

    /**
     * Returns the query's only row, as {@code fields} and {@code embed} ask for it.
     *
     * @throws InvalidParameterException for a bad parameter, before any row is read
     * @throws ModelNotFoundException if there is no row
     * @throws IncorrectResultSizeDataAccessException if several rows match
     */
    public Map<String, @Nullable Object> one(Query<T> query, HttpServletRequest request) {
        Parameters parameters = new Parameters(request, shapeParameters(), offer.ignored);
        Set<String> members = members(parameters);
        return embed(counting(query, members), parameters)
                .one()
                .map(model -> show(model, members))
                .orElseThrow(
                        () -> new ModelNotFoundException("No row matches the query of " + request.getRequestURI()));
    }

    private ListEndpoint<T> with(Consumer<Offer> change) {
        return new ListEndpoint<>(mapper, names, offer.with(change));
    }

    private List<String> shapeParameters() {
        return offer.embeddable.isEmpty() ? List.of("fields") : List.of("fields", "embed");
    }

    private List<String> listParameters() {
        List<String> known = new ArrayList<>(shapeParameters());
        if (!offer.sortable.isEmpty()) {
            known.add("sort");
        }
        if (!offer.searchable.isEmpty()) {
            known.add("q");
        }
        known.addAll(List.of("page", "per_page"));
        known.addAll(offer.filterable.keySet());
        return known;
    }

    private Query<T> filter(Query<T> query, Parameters parameters) {
        Query<T> filtered = query;
        for (Map.Entry<String, String> filter : offer.filterable.entrySet()) {
            List<String> values = parameters.all(filter.getKey());
            if (values.isEmpty()) {
                continue;
            }
            try {
                Operand<Object, Query<T>> property = filtered.where(filter.getValue());
                filtered = values.size() == 1 ? property.is(values.get(0)) : property.in(values);
                // Converts the values now: later, a bad one would look like a bad value in a stored row.
                filtered.toSql();
            } catch (InvalidValueException e) {
                // A fault in the controller's own query is not the client's.
                query.toSql();
                throw new InvalidParameterException("The value for '" + filter.getKey() + "' does not fit its type.");
            }
        }
        return filtered;
    }

    private Query<T> search(Query<T> query, Parameters parameters) {
        String text = parameters.text("q");
        return text.isEmpty()
                ? query
                : offer.searchable.stream()
                        .map(property -> Condition.<T>that(property).containsIgnoringCase(text))
                        .reduce(Condition::or)
                        .map(condition -> query.where(condition))
                        .orElse(query);
    }

    private Query<T> embed(Query<T> query, Parameters parameters) {
        return query.with(parameters.names("embed", offer.embeddable).stream()
                .map(offer.embeddable::get)
                .toArray(String[]::new));
    }

    private Query<T> counting(Query<T> query, Set<String> members) {
        String[] relations = offer.fields.entrySet().stream()
                .filter(field -> members.contains(field.getKey()))
                .flatMap(field -> names.counted(field.getValue()).stream())
                .toArray(String[]::new);
        return relations.length == 0 ? query : query.withCount(relations);
    }

    private Set<String> members(Parameters parameters) {
        List<String> fields = parameters.names("fields", offer.fields);
        Set<String> members = new HashSet<>(fields.isEmpty() ? offer.fields.keySet() : fields);
        List<String> embedded = parameters.names("embed", offer.embeddable);
        // Beside the children themselves, their number would say nothing new.
        members.removeIf(name -> fields.isEmpty()
                && names.counted(requireNonNull(offer.fields.get(name)))
                        .filter(relation ->
                                embedded.stream().map(offer.embeddable::get).anyMatch(relation::equals))
                        .isPresent());
        embedded.forEach(path -> members.add(path.split("\\.", 2)[0]));
        return members;
    }

    /** Models are loaded whole and cut down afterwards, because a getter or a hook may need any property. */
    private Map<String, @Nullable Object> show(T model, Set<String> members) {
        Map<String, @Nullable Object> json = mapper.convertValue(model, OBJECT);
        json.keySet().retainAll(members);
        return json;
    }
}
