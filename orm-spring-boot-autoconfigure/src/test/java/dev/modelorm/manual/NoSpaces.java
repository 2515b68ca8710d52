package dev.modelorm.manual;

import dev.modelorm.validation.ValidationRule;
import java.util.List;
import org.springframework.stereotype.Component;

@Component("noSpaces")
class NoSpaces implements ValidationRule {
    @Override
    public boolean test(Object value, List<String> args) {
        return value == null || !value.toString().contains(" ");
    }

    @Override
    public String message() {
        return "must have no spaces";
    }
}
