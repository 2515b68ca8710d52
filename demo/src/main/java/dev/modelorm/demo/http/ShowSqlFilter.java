package dev.modelorm.demo.http;

import dev.modelorm.ModelManager;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.springframework.boot.web.servlet.FilterRegistration;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.util.UriUtils;

/** Adds an {@code X-SQL} header for each statement, if the client asks. It is for show: leave it out of a real API. */
@Component
@FilterRegistration(urlPatterns = "/api/*", order = 3)
class ShowSqlFilter extends OncePerRequestFilter {
    private static final int MOST_STATEMENTS = 20;
    private static final int LONGEST_STATEMENT = 700;

    private final ModelManager models;

    ShowSqlFilter(ModelManager models) {
        this.models = models;
    }

    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return !"true".equals(request.getHeader("X-Show-SQL"));
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain) {
        models.watchStatements(sql -> show(sql, response), () -> {
            try {
                chain.doFilter(request, response);
            } catch (IOException | ServletException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static void show(String sql, HttpServletResponse response) {
        if (response.getHeaders("X-SQL").size() < MOST_STATEMENTS) {
            response.addHeader(
                    "X-SQL", UriUtils.encode(StringUtils.truncate(sql, LONGEST_STATEMENT), StandardCharsets.UTF_8));
        }
    }
}
