package dev.modelorm.web;

import jakarta.servlet.http.HttpServletRequest;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.StringJoiner;
import org.springframework.data.domain.Page;

/** Writes the {@code Link} header (RFC 8288) for one request. */
final class PageLinks {
    /** The header repeats the query four times, and servers and proxies commonly allow 8 KB for all headers. */
    private static final int LONGEST_QUERY = 1500;

    private final String start;

    PageLinks(HttpServletRequest request) {
        StringBuilder query = new StringBuilder();
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals("page") && !name.equals("per_page")) {
                for (String value : values) {
                    query.append(encode(name)).append('=').append(encode(value)).append('&');
                }
            }
        });
        if (query.length() > LONGEST_QUERY) {
            throw new InvalidParameterException(
                    "The parameters may take " + LONGEST_QUERY + " characters when encoded, and these take more.");
        }
        start = request.getRequestURL() + "?" + query;
    }

    String of(Page<?> page) {
        long number = page.getNumber() + 1L;
        long last = Math.max(1, (page.getTotalElements() + page.getSize() - 1) / page.getSize());
        StringJoiner links = new StringJoiner(", ");
        links.add(link(1, page, "first"));
        if (number > 1) {
            links.add(link(Math.min(number - 1, last), page, "prev"));
        }
        if (number < last) {
            links.add(link(number + 1, page, "next"));
        }
        return links.add(link(last, page, "last")).toString();
    }

    private String link(long number, Page<?> page, String relation) {
        return "<" + start + "page=" + number + "&per_page=" + page.getSize() + ">; rel=\"" + relation + "\"";
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, StandardCharsets.UTF_8);
    }
}
