package dev.modelorm.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.form.FormData;
import dev.modelorm.settings.Settings;
import dev.modelorm.tenant.Tenant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PageTest {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private Browser page;

    @Test
    void aVisitorCanDoEverything(@TempDir Path profile) throws Exception {
        Optional<Path> chromium = Browser.onPath();
        Demo.need(chromium.isPresent(), "Chromium on the PATH");
        try (Browser browser = new Browser(chromium.orElseThrow(), profile);
                Demo demo = new Demo()) {
            page = browser;
            page.open(profile, demo.url);
            pagesAndSearches();
            edits();
            deletesAndRestores();
            switchesTenantAndAdds();
            fillsInTheSettings();
            FormData stored = demo.context
                    .getBean(ModelManager.class)
                    .asTenant(Tenant.of("accountId", 2), demo.context.getBean(Settings.class)::data);
            assertThat(stored.get("letter"))
                    .isEqualTo(Map.of(
                            "sender", "Again", "greeting", List.of("Hello"), "copies", List.of("panza@example.com")));
            assertThat(stored.get("server")).isEqualTo(Map.of("port", 25L, "password", "hunter2", "tls", false));
        }
    }

    private void pagesAndSearches() {
        page.see("#total", "8 in all, page 1 of 2");
        page.see("#log", "SELECT");
        page.click("#next");
        page.see("#rows", "Emma Woodhouse");
        page.click("#previous");
        page.see("#log li", "from the cache");
        page.enter("#search", "fogg");
        page.see("#total", "1 in all");
        page.see("#rows .count", "1");
        page.enter("#search", "");
        page.see("#total", "8 in all");
    }

    private void edits() throws IOException {
        page.click("#rows button");
        page.enter("[name=phone]", "555-0199");
        page.click("#contact .primary");
        page.see("#rows", "555-0199");
        page.see("#log", "UPDATE");
        page.screenshot(Path.of("target/demo.png"));

        page.click("#rows button");
        page.enter("[name=email]", "nothing");
        page.click("#contact .primary");
        page.see("[data-error=email]", "mail");
        page.enter("[name=email]", "eyre@example.com");
        page.click("#contact .primary");
        page.see("#contact [data-error='']", "Another contact has this email.");
        page.click("#cancel");
    }

    private void deletesAndRestores() {
        page.click("#rows button + button");
        page.see("#total", "7 in all");
        page.click("[data-view=trash]");
        page.see("#rows", "Elizabeth Bennet");
        page.click("#rows button");
        page.see("#total", "0 in all");
        page.click("[data-view=contacts]");
        page.see("#total", "8 in all");
    }

    private void switchesTenantAndAdds() {
        page.enter("#tenant", Demo.TWO);
        page.see("#total", "4 in all");
        page.click("#add");
        page.enter("[name=firstname]", MARKUP);
        page.enter("[name=email]", "markup@example.org");
        page.click("#contact .primary");
        page.see("#rows", MARKUP);
    }

    private void fillsInTheSettings() throws IOException {
        page.click("[data-view=settings]");
        page.see("#settings output", "Kind regards");
        page.click("#settings .primary");
        page.see("[data-error='letter.sender']", "is required");
        page.enter("[name='letter.sender']", MARKUP);
        page.see("#settings output", MARKUP);
        assertThat(page.evaluate("document.images.length")).isEqualTo("0");
        page.click("[value=Hello]");
        page.enter("#settings [type=search]", "panz");
        page.see("#settings", "panza@example.com");
        page.click("[value='panza@example.com']");
        page.enter("[name='server.port']", "25");
        page.enter("[name='server.password']", "hunter2");
        page.click("[name='server.tls']");
        page.click("#settings .primary");
        page.see("#message", "Saved.");
        page.screenshot(Path.of("target/settings.png"));

        page.click("[data-view=settings]");
        page.see("#settings output", MARKUP);
        page.enter("[name='letter.sender']", "Again");
        page.click("#settings .primary");
        page.see("#message", "Saved.");
    }
}
