package dev.modelorm.demo.http;

import static java.util.Objects.requireNonNullElse;

import dev.modelorm.tenant.Tenant;
import dev.modelorm.tenant.TenantResolver;
import io.github.bucket4j.Bucket;
import io.github.bucket4j.ConsumptionProbe;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import tools.jackson.databind.json.JsonMapper;

/** Lets in known API keys within their rate limit, and tells the library whose request it is. */
@Component
@FilterRegistration(urlPatterns = "/api/*", order = 1)
class ApiKeyFilter extends OncePerRequestFilter implements TenantResolver {
    static final String HEADER = "X-API-Key";
    private static final String TENANT = Tenant.class.getName();

    private final DemoProperties properties;
    private final Map<String, Bucket> buckets = new ConcurrentHashMap<>();

    ApiKeyFilter(DemoProperties properties) {
        this.properties = properties;
    }

    @Override
    public Optional<Tenant> current() {
        return Optional.ofNullable(RequestContextHolder.getRequestAttributes())
                .map(request -> (Tenant) request.getAttribute(TENANT, RequestAttributes.SCOPE_REQUEST));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String key = requireNonNullElse(request.getHeader(HEADER), "");
        Long account = properties.accounts().get(key);
        if (account == null) {
            response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "ApiKey");
            refuse(response, HttpStatus.UNAUTHORIZED, "Send a valid key in the header X-API-Key.");
            return;
        }
        ConsumptionProbe probe =
                buckets.computeIfAbsent(key, unused -> newBucket()).tryConsumeAndReturnRemaining(1);
        String seconds = Long.toString(TimeUnit.NANOSECONDS.toSeconds(probe.getNanosToWaitForReset() - 1) + 1);
        response.setHeader("X-Rate-Limit-Limit", Long.toString(properties.requestsPerHour()));
        response.setHeader("X-Rate-Limit-Remaining", Long.toString(probe.getRemainingTokens()));
        response.setHeader("X-Rate-Limit-Reset", seconds);
        if (!probe.isConsumed()) {
            response.setHeader(HttpHeaders.RETRY_AFTER, seconds);
            refuse(response, HttpStatus.TOO_MANY_REQUESTS, "This key has used up its requests for the hour.");
            return;
        }
        request.setAttribute(TENANT, Tenant.of("accountId", account));
        chain.doFilter(request, response);
    }

    private Bucket newBucket() {
        long requests = properties.requestsPerHour();
        return Bucket.builder()
                .addLimit(limit -> limit.capacity(requests).refillIntervally(requests, Duration.ofHours(1)))
                .build();
    }

    private static void refuse(HttpServletResponse response, HttpStatus status, String detail) throws IOException {
        response.setStatus(status.value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        JsonMapper.shared()
                .writeValue(
                        response.getOutputStream(),
                        Map.of("title", status.getReasonPhrase(), "status", status.value(), "detail", detail));
    }
}
