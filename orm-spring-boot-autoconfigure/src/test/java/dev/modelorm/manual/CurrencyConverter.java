package dev.modelorm.manual;

import dev.modelorm.model.ColumnConverter;
import java.util.Currency;
import org.springframework.stereotype.Component;

@Component
class CurrencyConverter implements ColumnConverter<Currency, String> {
    @Override
    public String toColumn(Currency value) {
        return value.getCurrencyCode();
    }

    @Override
    public Currency fromColumn(String stored) {
        return Currency.getInstance(stored);
    }
}
