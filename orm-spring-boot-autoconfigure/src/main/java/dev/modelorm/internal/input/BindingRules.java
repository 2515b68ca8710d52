package dev.modelorm.internal.input;

import dev.modelorm.internal.mapping.Attribute;
import dev.modelorm.internal.mapping.EmbeddedField;
import dev.modelorm.internal.mapping.ModelType;
import dev.modelorm.internal.mapping.ModelTypes;
import dev.modelorm.internal.mapping.Property;
import dev.modelorm.internal.mapping.Relation;
import dev.modelorm.internal.mapping.Role;
import dev.modelorm.internal.mapping.ValueCollection;
import dev.modelorm.internal.state.ModelState;
import dev.modelorm.internal.type.UnfitValue;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import java.beans.PropertyDescriptor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.PropertyAccessorFactory;
import org.springframework.core.ResolvableType;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * Decides which of a form's property paths may be bound. The rules are those of {@code fill}, for each model on the
 * path, with three exceptions: a form may give a new model's key, the version that it was made from, and edits to
 * stored children.
 */
public final class BindingRules {

    /** What holds for one path. */
    public sealed interface Verdict {}

    /** The verdicts that let a path through. */
    public enum Allowed implements Verdict {
        ALWAYS,
        /** The path stands for children themselves, so a blank value would take them from their parent. */
        UNLESS_BLANK,
        /**
         * The path sets the key of a new or missing model. It must be checked again, since binding may still put a
         * stored model there.
         */
        WHILE_FRESH
    }

    /**
     * A path that must not be bound.
     *
     * @param value what the property holds now
     */
    public record Refused(
            String property, String reason, @Nullable Object value) implements Verdict {}

    /**
     * A component of a record that a model holds.
     *
     * @param property the model's property that holds the record
     * @param ownColumn whether the record is embedded or in a value collection
     */
    public record RecordPart(
            String property,
            boolean ownColumn,
            Class<?> type,
            @Nullable Object value) {}

    private static final Refused LIBRARY_STATE = new Refused("a model's state", "the library manages it", null);
    private static final Refused MALFORMED = new Refused("a path into a model", "its brackets do not pair up", null);

    private final Object target;
    private final boolean byField;

    /** With {@code byField}, paths name fields and not bean properties. */
    public BindingRules(Object target, boolean byField) {
        this.target = target;
        this.byField = byField;
    }

    /** What holds for a parameter of a model's constructor. */
    public static Verdict forConstructor(Class<?> owner, String parameter) {
        return ModelTypes.findDetached(owner)
                .map(type -> judge(type, null, fieldNamed(type, parameter), /* changes= */ true))
                .orElse(Allowed.ALWAYS);
    }

    public Verdict judge(String path) {
        List<String> steps = steps(path);
        if (steps.isEmpty()) {
            // Spring's versions split such a path in different ways, so only one without a dot is sure to stay in the
            // target.
            return path.contains(".") && ModelHolders.holdsModel(ResolvableType.forInstance(target))
                    ? MALFORMED
                    : judge(path.split("[\\[\\].]", 2)[0] + "[0]");
        }
        Object holder = target;
        ResolvableType declared = ResolvableType.forInstance(target);
        Verdict verdict = Allowed.ALWAYS;
        for (int i = 0; i < steps.size(); i++) {
            String step = steps.get(i);
            String name = step.split("\\[", 2)[0];
            Class<?> owner = holder == null ? declared.toClass() : holder.getClass();
            boolean last = i == steps.size() - 1;
            if (isLibraryState(owner, name, last)) {
                return LIBRARY_STATE;
            }
            ResolvableType next = typeOfStep(holder == null ? declared : ResolvableType.forClass(owner), name, step);
            if (Model.class.isAssignableFrom(owner)) {
                Model model = (Model) holder;
                ModelType type = model != null
                        ? ModelState.typeOf(model)
                        : ModelTypes.findDetached(owner).orElse(null);
                if (type == null) {
                    return new Refused(
                            "a property of " + owner.getSimpleName(), "there is no model to set it on", null);
                }
                String field = fieldNamed(type, name);
                if (field != null && step.equals(name) && type.embedded(field).isPresent()) {
                    return judgeEmbedded(type, field, steps.subList(i + 1, steps.size()));
                }
                Verdict own = judge(
                        type,
                        model,
                        field == null && model != null && !(last && step.equals(name))
                                ? fieldHolding(type, model, read(model, name))
                                : field,
                        last || !Model.class.isAssignableFrom(next.toClass()));
                if (own instanceof Refused) {
                    return own;
                }
                verdict = (own == Allowed.UNLESS_BLANK || (own == Allowed.WHILE_FRESH && i > 0)) ? own : verdict;
            }
            holder = holder == null || last ? null : read(holder, step);
            declared = next;
        }
        return verdict;
    }

    /**
     * Whether the path is the key of a stored model that it picks by position, and the value may be that of another
     * child, present or removed. The list has then changed since the form was made, and its edits would reach the wrong models.
     */
    public boolean namesAnotherAtItsPosition(String path, @Nullable Object value) {
        int end = path.lastIndexOf("].");
        int start = path.lastIndexOf('[', end);
        if (start < 0
                || !(value instanceof String text)
                || text.isBlank()
                || !(read(target, path.substring(0, end + 1)) instanceof Model model)
                || model.isFresh()
                || !(read(target, path.substring(0, start)) instanceof Collection<?> siblings)) {
            return false;
        }
        ModelType type = ModelState.typeOf(model);
        String field = fieldNamed(type, path.substring(end + 2));
        Attribute key = type.key().stream()
                .filter(part -> part.name().equals(field))
                .findFirst()
                .orElse(null);
        if (key == null) {
            return false;
        }
        try {
            Object posted = key.snapshot(key.convert(text));
            // A child that took another's place was numbered later, so a number above all was none of them.
            return !key.holds(model, posted)
                    && siblings.stream()
                            .filter(type.javaClass()::isInstance)
                            .anyMatch(sibling -> !(posted instanceof Number number)
                                    || (key.get((Model) sibling) instanceof Number own
                                            && number.longValue() <= own.longValue()));
        } catch (UnfitValue e) {
            // The application formats the key in its own way, so nothing can be told from it.
            return false;
        }
    }

    /** The component that the path ends at, if it is in a record that a model holds. */
    public Optional<RecordPart> recordPart(String path) {
        List<String> steps = steps(path);
        Object holder = target;
        ModelType type = null;
        String field = null;
        for (int i = 0; i < steps.size() - 1 && holder != null; i++) {
            if (holder instanceof Model model) {
                type = ModelState.typeOf(model);
                field = fieldNamed(type, steps.get(i).split("\\[", 2)[0]);
            }
            holder = read(holder, steps.get(i));
        }
        if (type == null || field == null || !(holder instanceof Record record)) {
            return Optional.empty();
        }
        String property = type.javaClass().getSimpleName() + "." + field;
        boolean ownColumn =
                type.embedded(field).isPresent() || type.collection(field).isPresent();
        String name = steps.get(steps.size() - 1);
        return Stream.of(record.getClass().getRecordComponents())
                .filter(part -> part.getName().equals(name))
                .findFirst()
                .map(part -> new RecordPart(property, ownColumn, part.getType(), read(record, name)));
    }

    /** {@code changes} is false where a path only passes through the property to another model. */
    private static Verdict judge(ModelType type, @Nullable Model model, @Nullable String field, boolean changes) {
        if (field == null) {
            return Allowed.ALWAYS;
        }
        Relation children = type.relation(field)
                .filter(relation -> relation.kind() != Relation.Kind.TO_ONE)
                .orElse(null);
        if (children != null) {
            return MassAssignment.unlisted(type, children.field())
                    .<Verdict>map(reason -> new Refused(children.toString(), reason, null))
                    .orElse(
                            (changes && children.kind() != Relation.Kind.MANY_TO_MANY)
                                    ? Allowed.UNLESS_BLANK
                                    : Allowed.ALWAYS);
        }
        Optional<ValueCollection> values = type.collection(field);
        if (values.isPresent()) {
            return MassAssignment.unlisted(type, values.get().field())
                    .<Verdict>map(reason -> new Refused(values.get().toString(), reason, null))
                    .orElse(Allowed.ALWAYS);
        }
        if (type.embedded(field).isPresent()) {
            return judgeEmbedded(type, field, List.of());
        }
        Attribute attribute = type.attribute(field);
        boolean isNew = model == null || model.isFresh() || !changes;
        boolean key = attribute.is(Role.KEY) && !attribute.is(Role.TENANT);
        if (!attribute.is(Role.GUARDED) && (attribute.is(Role.VERSION) || (key && isNew && changes))) {
            return key ? Allowed.WHILE_FRESH : Allowed.ALWAYS;
        }
        return MassAssignment.refusal(type, attribute, isNew)
                .<Verdict>map(reason ->
                        new Refused(attribute.toString(), reason, model == null ? null : attribute.get(model)))
                .orElse(Allowed.ALWAYS);
    }

    /** A path may end at a nested value or go on into a leaf, and then stands for all leaves that it could reach. */
    private static Verdict judgeEmbedded(ModelType type, String field, List<String> rest) {
        String path = field;
        for (String step : rest) {
            String wanted = path + "." + step.split("\\[", 2)[0];
            Optional<String> known = type.properties().stream()
                    .map(Property::name)
                    .filter(wanted::equalsIgnoreCase)
                    .findFirst();
            if (known.isEmpty()) {
                break;
            }
            path = known.get();
        }
        return MassAssignment.protectedLeaves(type, path).stream()
                .findFirst()
                .<Verdict>map(leaf -> new Refused(
                        leaf.toString(),
                        MassAssignment.refusalForNew(type, leaf).orElseThrow(),
                        null))
                .orElse(Allowed.ALWAYS);
    }

    private boolean isLibraryState(Class<?> owner, String name, boolean last) {
        if (owner == Ref.class) {
            return byField || !last || !name.equalsIgnoreCase("key");
        }
        Field field = byField ? ReflectionUtils.findField(owner, name) : null;
        return owner.getPackageName().startsWith("dev.modelorm.internal")
                || (field != null && field.getDeclaringClass() == Model.class);
    }

    /** A bean property may differ from its field in case or by an "is", or be named after the column. */
    private static @Nullable String fieldNamed(ModelType type, String property) {
        return type.fieldNames().stream()
                .filter(property::equals)
                .findFirst()
                .or(() -> type.fieldNames().stream()
                        .filter(field -> field.equalsIgnoreCase(property) || field.equalsIgnoreCase("is" + property))
                        .findFirst())
                .or(() -> type.find(property).map(Attribute::name))
                .orElse(null);
    }

    /** The field that a getter of another name hands out. */
    @SuppressWarnings("ReferenceEquality")
    private static @Nullable String fieldHolding(ModelType type, Model model, @Nullable Object value) {
        return value == null
                ? null
                : Stream.of(
                                type.relations().stream()
                                        .filter(relation -> relation.holder().get(model) == value)
                                        .map(Relation::name),
                                type.embedded().stream()
                                        .filter(field -> field.holder().get(model) == value)
                                        .map(EmbeddedField::name),
                                type.collections().stream()
                                        .filter(values -> values.holder().get(model) == value)
                                        .map(ValueCollection::name),
                                type.attributes().stream()
                                        .filter(attribute -> attribute.get(model) == value)
                                        .map(Attribute::name))
                        .flatMap(names -> names)
                        .findFirst()
                        .orElse(null);
    }

    /**
     * Reads one step of a path, or null if it is not there yet. Unlike the binder, this creates no missing object or
     * element.
     */
    private @Nullable Object read(Object holder, String step) {
        try {
            return ObjectUtils.unwrapOptional((byField
                            ? PropertyAccessorFactory.forDirectFieldAccess(holder)
                            : PropertyAccessorFactory.forBeanPropertyAccess(holder))
                    .getPropertyValue(step));
        } catch (BeansException e) {
            return null;
        }
    }

    private ResolvableType typeOfStep(ResolvableType owner, String name, String step) {
        ResolvableType type = typeOfProperty(owner.toClass(), name);
        for (int keys = keysIn(step); keys > 0; keys--) {
            type = type.isArray()
                    ? type.getComponentType()
                    : Map.class.isAssignableFrom(type.toClass())
                            ? type.asMap().getGeneric(1)
                            : type.as(Iterable.class).getGeneric(0);
        }
        return type.toClass() == Optional.class ? type.getGeneric(0) : type;
    }

    private ResolvableType typeOfProperty(Class<?> owner, String name) {
        if (byField) {
            Field field = ReflectionUtils.findField(owner, name);
            return field == null ? ResolvableType.NONE : ResolvableType.forField(field, owner);
        }
        PropertyDescriptor property = BeanUtils.getPropertyDescriptor(owner, name);
        return property == null || property.getReadMethod() == null
                ? ResolvableType.NONE
                : ResolvableType.forMethodReturnType(property.getReadMethod(), owner);
    }

    private static int keysIn(String step) {
        return step.contains("[") ? StringUtils.countOccurrencesOf(step, "][") + 1 : 0;
    }

    /** Splits at the dots outside brackets; no steps if the brackets nest or do not pair up. */
    private static List<String> steps(String path) {
        List<String> steps = new ArrayList<>();
        int start = 0;
        int depth = 0;
        for (int i = 0; i < path.length(); i++) {
            char next = path.charAt(i);
            depth += next == '[' ? 1 : next == ']' ? -1 : 0;
            if (depth < 0 || depth > 1) {
                return List.of();
            }
            if (next == '.' && depth == 0) {
                steps.add(path.substring(start, i));
                start = i + 1;
            }
        }
        steps.add(path.substring(start));
        return depth == 0 ? steps : List.of();
    }
}
