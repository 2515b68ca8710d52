package dev.modelorm.web;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.data.domain.Sort;
import org.springframework.util.StringUtils;

/** Reads one request's parameters, and refuses bad ones in words that name nothing the endpoint does not offer. */
final class Parameters {
    private static final int LONGEST_QUOTE = 60;

    private final Map<String, String[]> values;

    Parameters(HttpServletRequest request, Collection<String> known, Collection<String> ignored) {
        values = request.getParameterMap();
        values.forEach((name, given) -> {
            if (ignored.contains(name)) {
                return;
            }
            if (!known.contains(name)) {
                throw new InvalidParameterException("There is no parameter " + quoted(name) + ". " + choices(known));
            }
            // PostgreSQL would fail on it, and the other engines would not.
            if (Stream.of(given).anyMatch(value -> value.indexOf('\0') >= 0)) {
                throw new InvalidParameterException("'" + name + "' cannot hold the character NUL.");
            }
        });
    }

    List<String> all(String name) {
        return List.of(values.getOrDefault(name, new String[0]));
    }

    /** The only value; empty text if there is none. */
    String text(String name) {
        List<String> given = all(name);
        if (given.size() > 1) {
            throw new InvalidParameterException("'" + name + "' can be given only once.");
        }
        return given.isEmpty() ? "" : given.get(0).strip();
    }

    int number(String name, int usual, int most) {
        String text = text(name);
        if (text.isEmpty()) {
            return usual;
        }
        long number = text.matches("\\d{1,18}") ? Long.parseLong(text) : 0;
        if (number < 1 || number > most) {
            throw new InvalidParameterException(
                    "'" + name + "' must be a whole number from 1 to " + most + ", not " + quoted(text) + ".");
        }
        return (int) number;
    }

    /** Items with commas between, each of which must be offered. */
    List<String> names(String name, Map<String, String> offered) {
        List<String> items = items(name);
        items.forEach(item -> property(name, item, offered));
        return items;
    }

    Sort sort(String name, Map<String, String> offered) {
        Map<String, Sort.Order> orders = new LinkedHashMap<>();
        for (String item : items(name)) {
            boolean descending = item.startsWith("-");
            String property = property(name, descending ? item.substring(1) : item, offered);
            orders.putIfAbsent(property, descending ? Sort.Order.desc(property) : Sort.Order.asc(property));
        }
        return Sort.by(List.copyOf(orders.values()));
    }

    private List<String> items(String name) {
        return all(name).stream()
                .flatMap(value -> Stream.of(StringUtils.tokenizeToStringArray(value, ",")))
                .distinct()
                .toList();
    }

    private static String property(String name, String item, Map<String, String> offered) {
        String property = offered.get(item);
        if (property == null) {
            throw new InvalidParameterException(
                    "'" + name + "' does not take " + quoted(item) + ". " + choices(offered.keySet()));
        }
        return property;
    }

    private static String choices(Collection<String> valid) {
        return "Choose from: " + String.join(", ", valid) + ".";
    }

    private static String quoted(String text) {
        String shown = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return "'" + shown.replaceAll("\\p{Cntrl}", "?") + "'";
    }
}
