package dev.modelorm.demo;

import dev.modelorm.ModelManager;
import dev.modelorm.form.Autocomplete;
import dev.modelorm.form.FieldInput;
import dev.modelorm.form.Option;
import dev.modelorm.query.Query;
import java.util.List;
import org.springframework.stereotype.Component;

/** Offers the account's contacts to the settings form, which names this bean. */
@Component
class ContactEmails implements Autocomplete {
    private final ModelManager models;

    ContactEmails(ModelManager models) {
        this.models = models;
    }

    @Override
    public List<Option> search(String text, FieldInput input) {
        return options(models.query(Contact.class)
                .where(Contact::getEmail)
                .containsIgnoringCase(text)
                .limit(5));
    }

    @Override
    public List<Option> resolve(List<String> values, FieldInput input) {
        return options(models.query(Contact.class).where(Contact::getEmail).in(values));
    }

    private static List<Option> options(Query<Contact> contacts) {
        return contacts.orderBy(Contact::getEmail).pluck(Contact::getEmail).stream()
                .map(email -> new Option(email, email))
                .toList();
    }
}
