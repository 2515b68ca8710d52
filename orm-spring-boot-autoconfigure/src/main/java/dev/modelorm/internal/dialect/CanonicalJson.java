package dev.modelorm.internal.dialect;

import java.math.BigDecimal;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** JSON by its meaning, whatever its spacing, order of keys and spelling of numbers. */
public final class CanonicalJson {

    private static final JsonMapper MAPPER = JsonMapper.builder()
            .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build();

    /** Only a number with so many digits, or with a large exponent, can be more than a double holds. */
    private static final Pattern LONG_NUMBER = Pattern.compile("[\\d.]{16}|\\d[eE][+-]?\\d{3}");

    private CanonicalJson() {}

    /** Text that is equal for equal documents. What is no JSON stays as it is. */
    public static String of(String text) {
        try {
            return canonical(MAPPER.readTree(text));
        } catch (JacksonException e) {
            return text;
        }
    }

    /** Whether each number is a long, or has the digits of a double. */
    static boolean fitsDoubles(String text) {
        try {
            return !LONG_NUMBER.matcher(text).find() || fitsDoubles(MAPPER.readTree(text));
        } catch (JacksonException e) {
            // The server refuses it.
            return true;
        }
    }

    private static boolean fitsDoubles(JsonNode node) {
        if (!node.isNumber()) {
            return node.valueStream().allMatch(CanonicalJson::fitsDoubles);
        }
        double near = node.decimalValue().doubleValue();
        return (node.isIntegralNumber() && node.canConvertToLong())
                || (Double.isFinite(near) && BigDecimal.valueOf(near).compareTo(node.decimalValue()) == 0);
    }

    private static String canonical(JsonNode node) {
        if (node.isObject()) {
            return node.propertyStream()
                    .sorted(Map.Entry.comparingByKey())
                    .map(entry -> MAPPER.writeValueAsString(entry.getKey()) + ":" + canonical(entry.getValue()))
                    .collect(Collectors.joining(",", "{", "}"));
        }
        if (node.isArray()) {
            return node.valueStream().map(CanonicalJson::canonical).collect(Collectors.joining(",", "[", "]"));
        }
        return node.isNumber() ? node.decimalValue().stripTrailingZeros().toString() : node.toString();
    }
}
