package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.GenericApplicationContext;

class FormBeansTest {

    private final Form form = Form.builder("Form")
            .context(Map.of("a", "form", "b", "form", "c", "form"))
            .group(
                    "to",
                    FieldGroup.builder("To")
                            .context(Map.of("b", "group", "c", "group"))
                            .field("country", Field.string("Country"))
                            .field("note", Field.string("Note"))
                            .field("city", Field.listOfEnum("City", Options.autocomplete("cities")))
                            .field("rates", Field.tablePreview("Rates", "rates").context(Map.of("c", "field")))
                            .field("missing", Field.markdownPreview("Missing", "nothing"))
                            .field("mistyped", Field.markdownPreview("Mistyped", "rates"))
                            .dependency("city", "country")
                            .dependency("rates", "country"))
            .build();
    private final FormData norway = Forms.data("{'to':{'country':'NO','note':'x','city':['osl']}}");
    private final GenericApplicationContext context = new GenericApplicationContext();
    private final FormBeans beans = new FormBeans(context);

    @BeforeEach
    void start() {
        context.registerBean("cities", Autocomplete.class, Cities::new);
        context.registerBean(
                "rates",
                TablePreview.class,
                () -> input -> List.of(
                        List.copyOf(input.dependencies().asMap().values()),
                        Stream.of("a", "b", "c").map(input.context()::get).toList()));
        context.registerBean("help", MarkdownPreview.class, () -> input -> "Help");
        context.refresh();
    }

    @AfterEach
    void stop() {
        context.close();
    }

    @Test
    void searchesAndResolves() {
        assertThat(beans.search(form, "to.city", "Ber", norway).map(Forms::json))
                .contains("{'bgo':{'title':'Bergen','group':''}}");
        assertThat(beans.resolve(form, "to.city", norway).map(Forms::json))
                .contains("{'osl':{'title':'Oslo','group':''}}");
        assertThat(beans.resolve(form, "to.city", norway.with("to.city", 5)).map(Forms::json))
                .contains("{}");
    }

    @Test
    void validatesThroughTheAutocomplete() {
        assertThat(form.validate(norway, beans).asMap()).isEmpty();
        assertThat(form.validate(norway.with("to.country", "SE"), beans).asMap())
                .containsExactly(entry("to.city", List.of("has an option that is not offered")));
        assertThat(form.validate(norway.with("to.country", 5), beans).asMap())
                .containsOnlyKeys("to.country", "to.city");
        assertThatThrownBy(() -> form.validate(FormData.empty())).hasMessageContaining("call validate(data, beans)");
    }

    @Test
    void aBeanGetsOnlyItsDependenciesAndTheMergedContext() {
        assertThat(beans.table(form, "to.rates", norway).map(Forms::json))
                .contains("[['NO'],['form','group','field']]");
        assertThat(beans.table(form.withContext(Map.of("a", "request")), "to.rates", Forms.data("{'to':1}"))
                        .map(Forms::json))
                .contains("[[],['request','group','field']]");
    }

    @Test
    void reachesOnlyFieldsOfTheRightSort() {
        assertThat(beans.search(form, "to.country", "", norway)).isEmpty();
        assertThat(beans.resolve(form, "cities", norway)).isEmpty();
        assertThat(beans.markdown(form, "to.rates", norway)).isEmpty();
        assertThat(beans.markdown(form, "help", norway)).isEmpty();
        assertThat(beans.table(form, "..", norway)).isEmpty();
    }

    @Test
    void namesTheBeanThatIsMissing() {
        assertThatThrownBy(() -> beans.markdown(form, "to.missing", norway))
                .isInstanceOf(IllegalStateException.class)
                .hasMessage(
                        "The form needs a bean of type MarkdownPreview named 'nothing'; the beans of that type are [help]");
        assertThatThrownBy(() -> beans.markdown(form, "to.mistyped", norway))
                .hasMessageContaining("MarkdownPreview named 'rates'");
    }

    private static final class Cities implements Autocomplete {
        @Override
        public List<Option> search(String text, FieldInput input) {
            return offered(input).filter(city -> city.title().startsWith(text)).toList();
        }

        @Override
        public List<Option> resolve(List<String> values, FieldInput input) {
            return offered(input).filter(city -> values.contains(city.value())).toList();
        }

        private static Stream<Option> offered(FieldInput input) {
            return "NO".equals(input.dependencies().getString("country"))
                    ? Stream.of(new Option("osl", "Oslo"), new Option("bgo", "Bergen"))
                    : Stream.empty();
        }
    }
}
