package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An enum, stored by name. */
final class EnumType extends ValueType {

    private final Map<String, Object> constants = new LinkedHashMap<>();

    EnumType(Class<?> javaType) {
        super(javaType);
        for (Object constant : javaType.getEnumConstants()) {
            constants.put(((Enum<?>) constant).name(), constant);
        }
    }

    @Override
    protected Object convert(Object other) {
        String name = TypedText.trim(other.toString());
        Object exact = constants.get(name);
        if (exact != null) {
            return exact;
        }
        List<String> similar =
                constants.keySet().stream().filter(name::equalsIgnoreCase).toList();
        if (similar.size() != 1) {
            throw new UnfitValue("expected one of " + String.join(", ", constants.keySet()));
        }
        return requireNonNull(constants.get(similar.get(0)));
    }

    /** A name in another letter case would load, and then match no condition. */
    @Override
    public Object fromColumn(Object stored, ColumnInfo column) {
        Object constant = constants.get(stored.toString().stripTrailing());
        if (constant == null) {
            throw new UnfitValue("expected one of " + String.join(", ", constants.keySet()));
        }
        return constant;
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        return ((Enum<?>) value).name();
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.OTHER;
    }
}
