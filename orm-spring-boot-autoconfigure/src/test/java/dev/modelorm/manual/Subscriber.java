package dev.modelorm.manual;

import dev.modelorm.model.Model;
import java.util.Locale;

class Subscriber extends Model {
    Long id;
    String email;
    boolean cancelled;

    @Override
    protected Object onColumnChange(String property, Object value) {
        if (property.equals("email") && value instanceof String text) {
            return text.toLowerCase(Locale.ROOT);
        }
        return value;
    }

    @Override
    protected void onDelete() {
        if (!cancelled) {
            throw new IllegalStateException("Cancel the subscription first");
        }
    }
}
