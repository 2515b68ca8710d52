package dev.modelorm.form;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;

/**
 * Finds the autocomplete and preview beans that a form names, and calls them.
 *
 * <p>Each method takes a field's path, such as {@code delivery.city}, and the data that the user has entered so far. A
 * route may pass both straight from the client, which can then reach only the beans the form names and cannot change
 * their context. The result is empty if the path is not a field of the right sort. A bean that the form names and the
 * factory lacks is an {@link IllegalStateException}.
 *
 * <p>It is thread-safe. Beans are looked up on each call.
 */
public final class FormBeans {

    private final ListableBeanFactory factory;

    /** Looks beans up in a factory, usually the application context. */
    public FormBeans(ListableBeanFactory factory) {
        this.factory = requireNonNull(factory, "factory");
    }

    /**
     * Returns the options that the field's autocomplete finds for the text.
     *
     * @throws IllegalStateException if the bean that the field names does not exist
     */
    public Optional<Options> search(Form form, String path, String text, FormData data) {
        return form.slot(path)
                .flatMap(slot -> autocomplete(slot).map(bean -> Options.of(bean.search(text, slot.input(data)))));
    }

    /**
     * Returns the options, with their titles, that the data has chosen in a field with an autocomplete.
     *
     * @throws IllegalStateException if the bean that the field names does not exist
     */
    public Optional<Options> resolve(Form form, String path, FormData data) {
        return form.slot(path)
                .flatMap(slot -> autocomplete(slot).map(bean -> {
                    List<String> chosen = slot.chosen(data);
                    return chosen.isEmpty() ? Options.of() : Options.of(bean.resolve(chosen, slot.input(data)));
                }));
    }

    /**
     * Returns the rows of a table preview, headings first.
     *
     * @throws IllegalStateException if the bean that the field names does not exist
     */
    public Optional<List<List<?>>> table(Form form, String path, FormData data) {
        return preview(form, path, FieldType.TABLE_PREVIEW, TablePreview.class, data, TablePreview::render);
    }

    /**
     * Returns the text of a Markdown preview.
     *
     * @throws IllegalStateException if the bean that the field names does not exist
     */
    public Optional<String> markdown(Form form, String path, FormData data) {
        return preview(form, path, FieldType.MARKDOWN_PREVIEW, MarkdownPreview.class, data, MarkdownPreview::render);
    }

    <T> T named(String name, Class<T> type) {
        if (!factory.containsBean(name) || !factory.isTypeMatch(name, type)) {
            throw new IllegalStateException("The form needs a bean of type " + type.getSimpleName() + " named '" + name
                    + "'; the beans of that type are "
                    + List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(factory, type)));
        }
        return factory.getBean(name, type);
    }

    private Optional<Autocomplete> autocomplete(Slot slot) {
        return Optional.ofNullable(slot.field().choice())
                .map(choice -> choice.options().autocompleteName())
                .map(name -> named(name, Autocomplete.class));
    }

    private <B, R> Optional<R> preview(
            Form form, String path, FieldType type, Class<B> bean, FormData data, BiFunction<B, FieldInput, R> render) {
        return form.slot(path).filter(slot -> slot.field().type() == type).map(slot -> {
            String name = slot.field().target();
            return requireNonNull(
                    render.apply(named(name, bean), slot.input(data)), "The preview '" + name + "' returned null");
        });
    }
}
