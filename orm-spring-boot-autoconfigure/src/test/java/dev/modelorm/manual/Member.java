package dev.modelorm.manual;

import dev.modelorm.model.Model;
import dev.modelorm.validation.Rule;
import dev.modelorm.validation.ValidationErrors;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;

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
}
