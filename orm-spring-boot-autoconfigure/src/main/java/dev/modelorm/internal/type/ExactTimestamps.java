package dev.modelorm.internal.type;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.math.BigDecimal;
import java.sql.Timestamp;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.module.SimpleModule;
import tools.jackson.databind.ser.jdk.JavaUtilDateSerializer;
import tools.jackson.databind.ser.std.StdScalarSerializer;

/** Keeps a {@link Timestamp}'s digits below the millisecond in JSON. All else about it is left to Jackson. */
final class ExactTimestamps {

    private static final int NANOS_IN_MILLISECOND = 1_000_000;
    private static final Pattern FINER = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{4,9}Z");

    private ExactTimestamps() {}

    static JacksonModule module() {
        return new SimpleModule("exact-timestamps")
                .addSerializer(Timestamp.class, new Writer())
                .setDeserializerModifier(new ValueDeserializerModifier() {
                    @Override
                    public ValueDeserializer<?> modifyDeserializer(
                            DeserializationConfig config, BeanDescription.Supplier bean, ValueDeserializer<?> usual) {
                        return bean.getBeanClass() == Timestamp.class ? new Reader(usual) : usual;
                    }
                });
    }

    /** Gives way to a format that the application chose, and in a {@code Date} field, which reads milliseconds only. */
    private static final class Writer extends StdScalarSerializer<Timestamp> {

        Writer() {
            super(Timestamp.class);
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            return property == null
                            || (property.getAnnotation(JsonFormat.class) == null && isTimestamp(property.getType()))
                    ? this
                    : JavaUtilDateSerializer.instance.createContextual(context, property);
        }

        private static boolean isTimestamp(JavaType type) {
            return type.getContentType() == null
                    ? type.hasRawClass(Timestamp.class)
                    : isTimestamp(type.getContentType());
        }

        @Override
        public void serialize(Timestamp value, JsonGenerator out, SerializationContext context) {
            if (value.getNanos() % NANOS_IN_MILLISECOND == 0) {
                context.defaultSerializeDateValue(value, out);
            } else {
                out.writeString(value.toInstant().toString());
            }
        }
    }

    private static final class Reader extends DelegatingDeserializer {

        Reader(ValueDeserializer<?> usual) {
            super(usual);
        }

        @Override
        protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> usual) {
            return new Reader(usual);
        }

        @Override
        public Object deserialize(JsonParser parser, DeserializationContext context) {
            String text = parser.hasToken(JsonToken.VALUE_STRING) ? parser.getString() : "";
            Object value = super.deserialize(parser, context);
            if (value instanceof Timestamp time && FINER.matcher(text).matches()) {
                time.setNanos(new BigDecimal(text.substring(text.indexOf('.'), text.length() - 1))
                        .movePointRight(9)
                        .intValue());
            }
            return value;
        }
    }
}
