package dev.modelorm.internal.repository;

import dev.modelorm.error.UnknownPropertyException;
import dev.modelorm.internal.criteria.Criterion;
import dev.modelorm.internal.criteria.Operator;
import dev.modelorm.internal.criteria.TextPattern;
import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.read.PropertyPath;
import dev.modelorm.internal.state.Changes;
import dev.modelorm.internal.state.RelationContents;
import dev.modelorm.internal.state.ValueContents;
import dev.modelorm.internal.support.Lists;
import dev.modelorm.internal.support.Names;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.Example;
import org.springframework.data.domain.ExampleMatcher;
import org.springframework.data.support.ExampleMatcherAccessor;

/** The condition that an {@link Example} stands for. */
final class ExampleCriteria {

    private final ExampleMatcher matcher;
    private final ExampleMatcherAccessor settings;

    private final Set<Model> open = Lists.identitySet(List.of());

    private ExampleCriteria(ExampleMatcher matcher) {
        this.matcher = matcher;
        this.settings = new ExampleMatcherAccessor(matcher);
    }

    static Criterion of(Example<? extends Model> example, ModelType type) {
        ExampleCriteria criteria = new ExampleCriteria(example.getMatcher());
        // A misspelt path would leave its property to be matched as any other.
        Stream.concat(
                        example.getMatcher().getIgnoredPaths().stream(),
                        criteria.settings.getPropertySpecifiers().stream()
                                .map(ExampleMatcher.PropertySpecifier::getPath))
                .forEach(path -> requireKnown(type, path));
        criteria.settings.getPropertySpecifiers().forEach(specifier -> requirePlain(type, specifier.getPath()));
        return criteria.junction(criteria.tests(example.getProbe(), type, ""));
    }

    private static void requireKnown(ModelType type, String path) {
        String spelt = PropertyPath.find(type, path.replace('.', '_'))
                .orElseThrow(() -> type.unknown(path))
                .text();
        if (!spelt.equals(path)) {
            throw new UnknownPropertyException("The matcher names " + Names.quoted(path) + " of " + type
                    + ". Write it as " + Names.quoted(spelt) + ".");
        }
    }

    private static void requirePlain(ModelType type, String path) {
        PropertyPath found = PropertyPath.find(type, path.replace('.', '_')).orElseThrow();
        RepositoryMethod.refuse(
                found.embedding() != null || found.relation() != null,
                "The matcher says how to compare " + Names.quoted(path) + " of " + type
                        + ", which is no plain value. Name one of its properties.");
    }

    private List<Criterion> tests(Model probe, ModelType type, String prefix) {
        open.add(probe);
        List<Criterion> tests = new ArrayList<>();
        for (Attribute attribute : type.attributes()) {
            if (attribute.relation() == null
                    && !isIgnored(prefix + attribute.name())
                    && Changes.isLoaded(probe, attribute)) {
                value(probe, attribute, prefix + attribute.name()).ifPresent(tests::add);
            }
        }
        for (ValueCollection collection : probe.isFresh() ? type.collections() : List.<ValueCollection>of()) {
            if (!isIgnored(prefix + collection.name())) {
                ValueContents.entries(probe, collection).forEach(entry -> tests.add(holds(collection, entry, prefix)));
            }
        }
        for (Relation relation : type.relations()) {
            if (!settings.isIgnoredPath(prefix + relation.name())) {
                related(probe, relation, prefix + relation.name() + ".", tests);
            }
        }
        open.remove(probe);
        return tests;
    }

    private Optional<Criterion> value(Model probe, Attribute attribute, String path) {
        Object given = attribute.get(probe);
        // Nobody sets these in a probe, so their null or 0 says nothing.
        boolean setByLibrary =
                Stream.of(Role.VERSION, Role.SOFT_DELETE, Role.TENANT).anyMatch(attribute::is)
                        || (attribute.isLoneKey() && attribute.isPrimitive());
        if (setByLibrary && Objects.equals(given, attribute.blank())) {
            return Optional.empty();
        }
        Object value = settings.getValueTransformerForPath(path)
                .apply(Optional.ofNullable(given))
                .orElse(null);
        if (value instanceof String text && attribute.type().javaType() == String.class) {
            return Optional.of(text(attribute.name(), text, path));
        }
        boolean unset = value == null ? !includesNulls() : value instanceof Collection<?> many && many.isEmpty();
        return unset
                ? Optional.empty()
                : Optional.of(new Criterion.Comparison(attribute.name(), Operator.EQUAL, value));
    }

    /** An embedded value is ignored with all its parts. */
    private boolean isIgnored(String path) {
        return matcher.getIgnoredPaths().stream().anyMatch(ignored -> (path + ".").startsWith(ignored + "."));
    }

    /** A row must have each of the probe's values, as far as they are filled in. */
    private Criterion holds(ValueCollection collection, ValueCollection.Entry entry, String prefix) {
        List<Criterion> parts = new ArrayList<>();
        if (collection.kind() == ValueCollection.Kind.MAP) {
            part("key", entry.key(), prefix + collection.name() + ".key").ifPresent(parts::add);
        }
        for (Attribute part : collection.element().attributes()) {
            String name = collection.element().embedding() == null
                    ? "value"
                    : part.name().substring(collection.name().length() + 1);
            part(name, entry.parts().get(part.index()), prefix + part.name()).ifPresent(parts::add);
        }
        return Criterion.has(collection.name(), Criterion.all(parts));
    }

    private Optional<Criterion> part(String name, @Nullable Object given, String path) {
        return isIgnored(path)
                ? Optional.empty()
                : settings.getValueTransformerForPath(path)
                        .apply(Optional.ofNullable(given))
                        .map(value -> value instanceof String text
                                ? text(name, text, path)
                                : new Criterion.Comparison(name, Operator.EQUAL, value));
    }

    private Criterion text(String name, String text, String path) {
        boolean ignoresCase = settings.isIgnoreCaseForPath(path);
        Function<TextPattern, Criterion> match =
                pattern -> new Criterion.Match(name, ignoresCase ? pattern.ignoringCase() : pattern, false);
        return switch (settings.getStringMatcherForPath(path)) {
            case DEFAULT, EXACT ->
                ignoresCase
                        ? match.apply(TextPattern.exactly(text))
                        : new Criterion.Comparison(name, Operator.EQUAL, text);
            case STARTING -> match.apply(TextPattern.startingWith(text));
            case ENDING -> match.apply(TextPattern.endingWith(text));
            case CONTAINING -> match.apply(TextPattern.containing(text));
            case REGEX -> new Criterion.Regex(name, (ignoresCase ? "(?i)" : "") + text);
        };
    }

    /** A stored model is matched by its key, and a new one as a probe of its own. */
    private void related(Model probe, Relation relation, String prefix, List<Criterion> tests) {
        boolean owned = relation.kind() == Relation.Kind.TO_ONE;
        List<Model> held = owned || probe.isFresh() ? RelationContents.held(probe, relation) : List.of();
        if (owned && held.stream().noneMatch(Model::isFresh)) {
            Object key = relation.ref(probe).key();
            if (key != null || includesNulls()) {
                tests.add(new Criterion.Comparison(relation.name(), Operator.EQUAL, key));
            }
            return;
        }
        for (Model other : held) {
            List<Criterion> inner = !other.isFresh()
                    ? List.of(KeyCriteria.anyOf(relation.target(), List.of(other)))
                    : open.contains(other) ? List.of() : tests(other, relation.target(), prefix);
            if (!inner.isEmpty()) {
                tests.add(Criterion.has(relation.name(), junction(inner)));
            }
        }
    }

    private Criterion junction(List<Criterion> tests) {
        return matcher.isAllMatching() || tests.isEmpty() ? Criterion.all(tests) : Criterion.any(tests);
    }

    private boolean includesNulls() {
        return matcher.getNullHandler() == ExampleMatcher.NullHandler.INCLUDE;
    }
}
