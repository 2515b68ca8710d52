package dev.modelorm.settings;

import dev.modelorm.form.Form;
import dev.modelorm.form.FormBeans;
import dev.modelorm.form.FormData;
import dev.modelorm.form.Options;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.CacheControl;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.server.ResponseStatusException;

/** The routes behind {@code orm.settings.routes}. The auto-configuration registers it by name. */
@RestController
@RequestMapping(path = "${orm.settings.base-path:}", produces = MediaType.APPLICATION_JSON_VALUE)
class SettingsController {
    private final Settings settings;
    private final FormBeans beans;

    SettingsController(Settings settings, ApplicationContext context) {
        this.settings = settings;
        this.beans = new FormBeans(context);
    }

    @GetMapping("/forms/settings")
    ResponseEntity<Form> form() {
        return uncached(settings.form());
    }

    @GetMapping("/data/settings")
    ResponseEntity<FormData> data() {
        return uncached(settings.form().withoutPasswords(settings.data()));
    }

    @PutMapping(path = "/data/settings", consumes = MediaType.APPLICATION_JSON_VALUE)
    ResponseEntity<FormData> save(@RequestBody FormData submitted) {
        return uncached(settings.form().withoutPasswords(settings.save(submitted)));
    }

    /** A POST, like the preview, because what the user has entered may hold a password. */
    @PostMapping(path = "/forms/settings/autocomplete/{field}", consumes = MediaType.APPLICATION_JSON_VALUE)
    Options autocomplete(
            @PathVariable String field,
            @RequestParam(required = false) @Nullable String q,
            @RequestBody FormData entered) {
        Form form = settings.form();
        return (q == null ? beans.resolve(form, field, entered) : beans.search(form, field, q, entered))
                .orElseThrow(() -> noSuch("autocomplete"));
    }

    @PostMapping(path = "/forms/settings/preview/{field}", consumes = MediaType.APPLICATION_JSON_VALUE)
    Map<String, Object> preview(@PathVariable String field, @RequestBody FormData entered) {
        Form form = settings.form();
        return beans.table(form, field, entered)
                .map(rows -> Map.<String, Object>of("table", rows))
                .or(() -> beans.markdown(form, field, entered).map(text -> Map.of("markdown", text)))
                .orElseThrow(() -> noSuch("preview"));
    }

    /** The URL is the same for all tenants. */
    private static <T> ResponseEntity<T> uncached(T body) {
        return ResponseEntity.ok().cacheControl(CacheControl.noStore()).body(body);
    }

    private static ResponseStatusException noSuch(String what) {
        return new ResponseStatusException(HttpStatus.NOT_FOUND, "The form has no " + what + " at this path.");
    }
}
