package dev.modelorm.internal.type;

import static java.util.Objects.requireNonNull;

import dev.modelorm.internal.dialect.ColumnInfo;
import dev.modelorm.internal.dialect.ColumnKind;
import dev.modelorm.internal.dialect.Dialect;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JavaType;

/** A value that is stored as JSON. Its snapshot is that text, so edits inside it are noticed. */
final class JsonType extends ValueType {

    private final JavaType type;

    /** Whether the field holds the JSON text itself. */
    private final boolean verbatim;

    JsonType(ResolvableType declared) {
        super(ClassUtils.resolvePrimitiveIfNecessary(declared.toClass()));
        this.type = JsonText.typeOf(declared);
        this.verbatim = javaType() == String.class;
    }

    @Override
    public Object accept(Object value) {
        // A List from input may hold maps where the field wants records.
        return javaType().isInstance(value) && !type.isContainerType() && !type.hasGenericTypes()
                ? value
                : convert(value);
    }

    @Override
    protected Object convert(Object other) {
        if (verbatim) {
            return JsonText.write(other, JsonText.typeOf(ResolvableType.forClass(Object.class)));
        }
        Object converted = other instanceof String text ? JsonText.read(text, type) : JsonText.convert(other, type);
        if (converted == null) {
            throw new UnfitValue("expected JSON other than null");
        }
        return converted;
    }

    @Override
    public @Nullable Object fromColumn(Object stored, ColumnInfo column) {
        String text = stored instanceof byte[] bytes ? new String(bytes, StandardCharsets.UTF_8) : stored.toString();
        return verbatim ? text : JsonText.read(text, type);
    }

    @Override
    public Object toColumn(Object value, ColumnInfo column) {
        String text = snapshot(value);
        if (verbatim) {
            JsonText.tree(text);
        }
        return column.kind() == ColumnKind.BINARY ? text.getBytes(StandardCharsets.UTF_8) : text;
    }

    /** Refuses a value that would not come back as it is. */
    @Override
    public Object fit(Object value, ColumnInfo column, Dialect dialect) {
        String text = snapshot(value);
        TextType.requireEncodable(text);
        Object back = fromColumn(text, column);
        if (back == null
                || !matches(back, text)
                || (back.getClass() != value.getClass()
                        && !type.isContainerType()
                        && !type.isAbstract()
                        && javaType() != Object.class)) {
            throw new UnfitValue(
                    "its JSON does not read back as the same value; give each property a setter or a creator, and declare the field's exact class");
        }
        JsonText.requireWhole(value, type, text);
        return value;
    }

    @Override
    public ColumnKind naturalKind() {
        return ColumnKind.JSON;
    }

    @Override
    public boolean suits(ColumnKind kind) {
        return super.suits(kind) || kind == ColumnKind.BINARY;
    }

    @Override
    public String snapshot(Object value) {
        return verbatim ? (String) value : JsonText.write(value, type);
    }

    @Override
    public Object restore(Object snapshot) {
        return verbatim ? snapshot : requireNonNull(JsonText.read((String) snapshot, type));
    }

    @Override
    public boolean matches(Object value, Object snapshot) {
        return JsonText.isSame(snapshot(value), (String) snapshot);
    }

    @Override
    public boolean isMutable() {
        return !verbatim;
    }
}
