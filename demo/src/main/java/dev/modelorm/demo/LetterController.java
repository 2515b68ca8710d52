package dev.modelorm.demo;

import dev.modelorm.ModelManager;
import dev.modelorm.form.FormData;
import dev.modelorm.settings.Settings;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** Work that needs the settings: it answers 424 until they are saved. */
@RestController
class LetterController {
    private final ModelManager models;
    private final Settings settings;

    LetterController(ModelManager models, Settings settings) {
        this.models = models;
        this.settings = settings;
    }

    @GetMapping("/api/v1/contacts/{id}/letter")
    Map<String, String> letter(@PathVariable long id) {
        Contact contact = models.get(Contact.class, id);
        FormData mail = settings.guardIntegrity();
        return Map.of(
                "text",
                "%s %s, this is %s."
                        .formatted(mail.get("letter.greeting.0"), contact.getFirstname(), mail.get("letter.sender")));
    }
}
