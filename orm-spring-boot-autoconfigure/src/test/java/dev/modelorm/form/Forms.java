package dev.modelorm.form;

import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** Forms of one field, at the path {@code g.f}. */
final class Forms {
    private Forms() {}

    static Form of(Field field) {
        return Form.builder("Form")
                .group("g", FieldGroup.builder("Group").field("f", field))
                .build();
    }

    static List<String> errors(Field field, Object value) {
        return of(field).validate(FormData.empty().with("g.f", value)).asMap().getOrDefault("g.f", List.of());
    }

    static FormData data(String json) {
        return JsonMapper.shared().readValue(json.replace('\'', '"'), FormData.class);
    }

    /** JSON with single quotes, which keeps expectations readable. */
    static String json(Object value) {
        return JsonMapper.shared().writeValueAsString(value).replace('"', '\'');
    }
}
