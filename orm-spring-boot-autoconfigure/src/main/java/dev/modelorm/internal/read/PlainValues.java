package dev.modelorm.internal.read;

import dev.modelorm.internal.dialect.ColumnReader;
import dev.modelorm.internal.jdbc.RowReader;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

/** Writes and reads the JDK values that a {@link ColumnReader} gives. The form lasts for one stream only. */
final class PlainValues {

    private static final int NULL = -1;
    private static final int BYTES = -2;
    private static final int LIST = -3;
    private static final int INTEGER = -4;
    private static final int LONG = -5;

    private record Textual(Class<?> type, Function<String, Object> parser) {}

    private static final List<Textual> TEXTUAL = List.of(
            new Textual(String.class, text -> text),
            new Textual(BigDecimal.class, BigDecimal::new),
            new Textual(Boolean.class, Boolean::valueOf),
            new Textual(Double.class, Double::valueOf),
            new Textual(Float.class, Float::valueOf),
            new Textual(LocalDateTime.class, LocalDateTime::parse),
            new Textual(OffsetDateTime.class, OffsetDateTime::parse),
            new Textual(LocalDate.class, LocalDate::parse),
            new Textual(LocalTime.class, LocalTime::parse),
            new Textual(UUID.class, UUID::fromString),
            new Textual(Short.class, Short::valueOf),
            new Textual(Byte.class, Byte::valueOf),
            new Textual(BigInteger.class, BigInteger::new),
            new Textual(RowReader.Unreadable.class, RowReader.Unreadable::valueOf));

    private PlainValues() {}

    static long weigh(@Nullable Object[] row) {
        long bytes = 0;
        for (Object value : row) {
            bytes += value instanceof String text
                    ? text.length()
                    : value instanceof byte[] binary ? binary.length : Long.BYTES;
        }
        return bytes;
    }

    static void write(@Nullable Object value, DataOutputStream out) throws IOException {
        if (value == null) {
            out.writeByte(NULL);
        } else if (value instanceof Integer number) {
            out.writeByte(INTEGER);
            out.writeInt(number);
        } else if (value instanceof Long number) {
            out.writeByte(LONG);
            out.writeLong(number);
        } else if (value instanceof byte[] bytes) {
            write(BYTES, bytes, out);
        } else if (value instanceof List<?> elements) {
            out.writeByte(LIST);
            out.writeInt(elements.size());
            for (Object element : elements) {
                write(element, out);
            }
        } else {
            int tag = 0;
            while (tag < TEXTUAL.size() && TEXTUAL.get(tag).type() != value.getClass()) {
                tag++;
            }
            Assert.state(tag < TEXTUAL.size(), () -> "A driver gave the unexpected " + value.getClass());
            write(tag, value.toString().getBytes(StandardCharsets.UTF_8), out);
        }
    }

    static @Nullable Object read(DataInputStream in) throws IOException {
        int tag = in.readByte();
        return switch (tag) {
            case NULL -> null;
            case INTEGER -> in.readInt();
            case LONG -> in.readLong();
            case BYTES -> in.readNBytes(in.readInt());
            case LIST -> {
                List<@Nullable Object> elements = new ArrayList<>();
                for (int left = in.readInt(); left > 0; left--) {
                    elements.add(read(in));
                }
                yield elements;
            }
            default -> TEXTUAL.get(tag).parser().apply(new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8));
        };
    }

    private static void write(int tag, byte[] bytes, DataOutputStream out) throws IOException {
        out.writeByte(tag);
        out.writeInt(bytes.length);
        out.write(bytes);
    }
}
