package dev.modelorm.manual;

import dev.modelorm.form.Field;
import dev.modelorm.form.FieldGroup;
import dev.modelorm.form.Form;
import dev.modelorm.form.FormData;
import dev.modelorm.validation.ValidationErrors;

class MailForm {
    final Form form = Form.builder("Mail")
            .group(
                    "smtp",
                    FieldGroup.builder("Server")
                            .field("host", Field.string("Host").required())
                            .field("port", Field.integer("Port").defaultValue(587L))
                            .field("secret", Field.password("Password")))
            .build();

    ValidationErrors check(FormData submitted) {
        FormData data = form.withDefaults(form.withoutUndeclared(submitted));
        return form.validate(data);
    }
}
