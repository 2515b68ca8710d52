package dev.modelorm.demo.http;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.modelorm.ModelManager;
import dev.modelorm.tenant.Tenant;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.stereotype.Component;
import org.springframework.util.DigestUtils;
import org.springframework.web.context.request.ServletWebRequest;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.ContentCachingResponseWrapper;

/** Keeps each tenant's responses until it writes, and answers 304 to a client that has the same one. */
@Component
@FilterRegistration(urlPatterns = "/api/*", order = 2)
class ResponseCacheFilter extends OncePerRequestFilter {
    /** With the count of writes in the key, a read that overlaps a write leaves nothing that a later read could find. */
    private record Key(Tenant tenant, long writes, String url, String accept) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    private record Stored(byte[] body, String etag, Map<String, String> headers) {}

    private final ModelManager models;
    private final Map<Tenant, AtomicLong> writes = new ConcurrentHashMap<>();
    private final Cache<Key, Stored> cache = Caffeine.newBuilder()
            .expireAfterWrite(Duration.ofMinutes(5))
            .maximumWeight(4_000_000)
            .<Key, Stored>weigher((key, stored) ->
                    1000 + 5 * key.url().length() + key.accept().length() + stored.body().length)
            .build();

    ResponseCacheFilter(ModelManager models) {
        this.models = models;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Tenant tenant = models.currentTenant().orElseThrow();
        AtomicLong count = writes.computeIfAbsent(tenant, unused -> new AtomicLong());
        // Held back, so that a client cannot read again before its write is counted.
        ContentCachingResponseWrapper held = new ContentCachingResponseWrapper(response);
        if (!Set.of("GET", "HEAD").contains(request.getMethod())) {
            response.setHeader("X-Cache", "NONE");
            try {
                chain.doFilter(request, held);
            } finally {
                count.incrementAndGet();
            }
            held.copyBodyToResponse();
            return;
        }
        Key key = new Key(
                tenant,
                count.get(),
                request.getRequestURL() + "?" + requireNonNullElse(request.getQueryString(), ""),
                requireNonNullElse(request.getHeader(HttpHeaders.ACCEPT), ""));
        Stored stored = cache.getIfPresent(key);
        response.setHeader("X-Cache", stored == null ? "MISS" : "HIT");
        if (stored == null) {
            chain.doFilter(request, held);
            if (held.getStatus() != HttpStatus.OK.value() || held.containsHeader(HttpHeaders.CACHE_CONTROL)) {
                held.copyBodyToResponse();
                return;
            }
            stored = store(held);
            cache.put(key, stored);
        }
        stored.headers().forEach(response::setHeader);
        if (!new ServletWebRequest(request, response).checkNotModified(stored.etag())) {
            response.setContentLength(stored.body().length);
            response.getOutputStream().write(stored.body());
        }
    }

    private static Stored store(ContentCachingResponseWrapper response) {
        byte[] body = response.getContentAsByteArray();
        Map<String, String> headers = new HashMap<>();
        for (String name : List.of(HttpHeaders.CONTENT_TYPE, HttpHeaders.LINK, "X-Total-Count")) {
            Optional.ofNullable(response.getHeader(name)).ifPresent(value -> headers.put(name, value));
        }
        headers.put(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        headers.put(HttpHeaders.VARY, "Accept, " + ApiKeyFilter.HEADER);
        // A page also changes when only the total does.
        String etag = '"' + DigestUtils.md5DigestAsHex(body) + headers.getOrDefault("X-Total-Count", "") + '"';
        return new Stored(body, etag, headers);
    }
}
