package dev.modelorm.manual;

import dev.modelorm.model.Model;
import dev.modelorm.validation.Rule;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.Locale;

class Member extends Model {
    Long id;

    @NotBlank
    @Email
    String email;

    @Rule(value = "minLength", args = "3")
    @Rule("noSpaces")
    String handle;

    LocalDate joined;
    LocalDate resigned;

    @Override
    protected void onValidate(ValidationErrors errors) {
        if (joined != null && resigned != null && resigned.isBefore(joined)) {
            errors.add("resigned", "must not be before joining");
        }
    }

    @Override
    protected Object onColumnChange(String property, Object value) {
        return property.equals("email") && value instanceof String text ? text.toLowerCase(Locale.ROOT) : value;
    }

    @Override
    protected void onDelete() {
        if (resigned == null) {
            throw new IllegalStateException("Only a member who has resigned can be deleted");
        }
    }
}
