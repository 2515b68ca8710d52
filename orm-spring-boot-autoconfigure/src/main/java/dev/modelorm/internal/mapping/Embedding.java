package dev.modelorm.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.error.InvalidValueException;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * A record or class that is stored in one column for each plain value in it. Those values are its leaves, numbered in
 * field order through all nested values. Immutable.
 */
public final class Embedding {

    /** One field, whose leaves begin at an offset. */
    public record Member(Field field, int offset, @Nullable Embedding nested) {

        public int width() {
            return nested == null ? 1 : nested.width;
        }
    }

    /** What to do about a null leaf whose field is a primitive. */
    private enum NullPrimitive {
        REFUSE,
        ZERO
    }

    private final Class<?> type;
    private final List<Member> members;
    private final Function<@Nullable Object[], Object> factory;
    private final int width;
    private final boolean editable;

    /** The factory takes a value for each member. */
    Embedding(Class<?> type, List<Member> members, Function<@Nullable Object[], Object> factory) {
        this.type = type;
        this.members = List.copyOf(members);
        this.factory = factory;
        this.editable = members.stream()
                .noneMatch(member -> Modifier.isFinal(member.field().getModifiers()));
        this.width = members.stream().mapToInt(Member::width).sum();
    }

    public Class<?> type() {
        return type;
    }

    public List<Member> members() {
        return members;
    }

    /** The leaves of a value, all null for null. */
    public @Nullable Object[] split(@Nullable Object value) {
        @Nullable Object[] leaves = new Object[width];
        Arrays.setAll(leaves, position -> leaf(value, position));
        return leaves;
    }

    /**
     * Builds a value from the leaves that start at {@code from}, or null if they are all null. Refuses a null for a
     * primitive.
     */
    public @Nullable Object join(@Nullable Object[] leaves, int from) {
        return build(leaves, from, NullPrimitive.REFUSE);
    }

    /** Like {@link #join}, for a value that is being edited: a null for a primitive becomes zero. */
    @Nullable
    public Object joinEdited(@Nullable Object[] leaves) {
        return build(leaves, 0, NullPrimitive.ZERO);
    }

    /** Gives a value these leaves, in place if its class allows. Returns the value to keep. */
    public @Nullable Object editInPlace(@Nullable Object value, @Nullable Object[] leaves) {
        return amendTo(value, joinEdited(leaves));
    }

    private @Nullable Object amendTo(@Nullable Object value, @Nullable Object wanted) {
        if (!editable || value == null || wanted == null) {
            return wanted;
        }
        for (Member member : members) {
            Object part = ReflectionUtils.getField(member.field(), wanted);
            ReflectionUtils.setField(
                    member.field(),
                    value,
                    member.nested() == null
                            ? part
                            : member.nested().amendTo(ReflectionUtils.getField(member.field(), value), part));
        }
        return value;
    }

    @Nullable
    Object leaf(@Nullable Object value, int position) {
        if (value == null) {
            return null;
        }
        if (value.getClass() != type) {
            requireNoMoreFields(value.getClass());
        }
        Member member = memberAt(position);
        Object held = ReflectionUtils.getField(member.field(), value);
        return member.nested() == null ? held : member.nested().leaf(held, position - member.offset());
    }

    /** Whether the innermost value around a leaf is there. */
    boolean encloses(@Nullable Object value, int position) {
        Member member = memberAt(position);
        return value != null
                && (member.nested() == null
                        || member.nested()
                                .encloses(ReflectionUtils.getField(member.field(), value), position - member.offset()));
    }

    private Member memberAt(int position) {
        int index = members.size() - 1;
        while (members.get(index).offset() > position) {
            index--;
        }
        return members.get(index);
    }

    private @Nullable Object build(@Nullable Object[] leaves, int from, NullPrimitive onNull) {
        if (Arrays.stream(leaves, from, from + width).allMatch(leaf -> leaf == null || leaf == Marker.ABSENT)) {
            return null;
        }
        @Nullable Object[] values = new Object[members.size()];
        for (int i = 0; i < values.length; i++) {
            Member member = members.get(i);
            Class<?> declared = member.field().getType();
            values[i] = member.nested() == null
                    ? leaves[from + member.offset()]
                    : member.nested().build(leaves, from + member.offset(), onNull);
            if (values[i] == null && declared.isPrimitive()) {
                if (onNull == NullPrimitive.REFUSE) {
                    throw new InvalidValueException("Cannot read " + type.getSimpleName() + "."
                            + member.field().getName() + ": its column is NULL, and others of the value are not. Use "
                            + ClassUtils.resolvePrimitiveIfNecessary(declared).getSimpleName() + ".");
                }
                values[i] = Array.get(Array.newInstance(declared, 1), 0);
            }
        }
        try {
            return factory.apply(values);
        } catch (BeanInstantiationException e) {
            throw new InvalidValueException("The constructor of " + type.getSimpleName() + " refuses its values: "
                    + requireNonNullElse(e.getCause(), e));
        }
    }

    private void requireNoMoreFields(Class<?> given) {
        if (!type.isAssignableFrom(given) || ModelFields.of(given).size() != members.size()) {
            throw new InvalidValueException("The columns of an embedded " + type.getSimpleName() + " cannot hold a "
                    + given.getSimpleName() + ".");
        }
    }
}
