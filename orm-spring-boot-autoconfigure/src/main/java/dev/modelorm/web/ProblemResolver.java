package dev.modelorm.web;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Collections;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.dao.DataAccessException;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import tools.jackson.databind.json.JsonMapper;

/**
 * Answers with problem details where nothing of the application's did. A controller advice would not do: it would come
 * before the application's own resolvers, and would match the cause of an exception that has its own status. The
 * auto-configuration registers it by name.
 */
final class ProblemResolver implements HandlerExceptionResolver, Ordered {
    private static final Log LOG = LogFactory.getLog("dev.modelorm.web");
    private static final JsonMapper JSON = new JsonMapper();

    @Override
    public int getOrder() {
        return LOWEST_PRECEDENCE;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        Problem problem = Problem.of(failure).orElse(null);
        if (problem == null || response.isCommitted()) {
            return null;
        }
        String summary = request.getMethod() + " " + request.getRequestURI() + " ended with " + problem.status();
        if (problem.status().is5xxServerError()) {
            LOG.error(summary, failure);
        } else {
            LOG.debug(summary, failure);
        }
        try {
            send(problem, request, response);
        } catch (IOException e) {
            LOG.debug("The client has gone.", e);
        }
        return new ModelAndView();
    }

    private static void send(Problem problem, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        if (String.valueOf(request.getHeader(HttpHeaders.ACCEPT)).startsWith(MediaType.TEXT_HTML_VALUE)) {
            // A browser gets the application's error page, which must not find the exception and its SQL.
            Collections.list(request.getAttributeNames()).stream()
                    .filter(name -> request.getAttribute(name) instanceof DataAccessException)
                    .forEach(request::removeAttribute);
            request.setAttribute(RequestDispatcher.ERROR_MESSAGE, problem.detail());
            response.sendError(problem.status().value(), problem.detail());
            return;
        }
        response.setStatus(problem.status().value());
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.getOutputStream().write(JSON.writeValueAsBytes(problem.toJson(request.getRequestURI())));
    }
}
