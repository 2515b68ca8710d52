package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

class FormJsonTest {

    static Stream<Arguments> fields() {
        Options options = Options.of(new Option("1", "One", "Odd"), new Option("0", "Zero"));
        return Stream.of(
                arguments(Field.bool("F"), "boolean", ""),
                arguments(Field.integer("F"), "integer", ""),
                arguments(Field.floating("F"), "float", ""),
                arguments(Field.string("F"), "string", ",'multiline':false"),
                arguments(Field.multilineString("F"), "string", ",'multiline':true"),
                arguments(Field.password("F"), "password", ""),
                arguments(Field.markdown("F"), "markdown", ""),
                arguments(Field.file("F"), "file", ""),
                arguments(Field.iframe("F", "page.html"), "iframe", ",'iframe':'page.html'"),
                arguments(
                        Field.listOfEnum("F", options, Limit.atLeast(1)),
                        "listOfEnum",
                        ",'limit':{'min':1,'max':null},'values':{'1':{'title':'One','group':'Odd'},'0':{'title':'Zero','group':''}}"),
                arguments(
                        Field.listOfEnum("F", Options.autocomplete("cities")),
                        "listOfEnum",
                        ",'limit':null,'values':'cities'"),
                arguments(Field.tablePreview("F", "rows"), "tablePreview", ",'previewer':'rows'"),
                arguments(Field.markdownPreview("F", "text"), "markdownPreview", ",'previewer':'text'"));
    }

    @ParameterizedTest
    @MethodSource("fields")
    void writesEachType(Field.Builder<?> field, String definition, String extra) {
        assertThat(Forms.json(field.build()))
                .isEqualTo("{'title':'F','description':null,'definition':'" + definition
                        + "','default':null,'context':null" + extra + "}");
    }

    private final Form form = Form.builder("Form")
            .description("About")
            .button("Go")
            .context(Map.of("private", 1))
            .group(
                    "myGroup",
                    FieldGroup.builder("Group")
                            .context(Map.of("private", 2))
                            .field("zOn", Field.bool("On").description("Help").defaultValue(false))
                            .field(
                                    "aRate",
                                    Field.floating("Rate").defaultValue(0.5).context(Map.of("someKey", List.of())))
                            .dependency("aRate", "zOn"))
            .build();

    @Test
    void writesAWholeForm() {
        assertThat(Forms.json(form))
                .isEqualTo("{'title':'Form','description':'About','groups':{'myGroup':{"
                        + "'title':'Group','description':null,'fields':{"
                        + "'zOn':{'title':'On','description':'Help','definition':'boolean','default':false,'context':null},"
                        + "'aRate':{'title':'Rate','description':null,'definition':'float','default':0.5,"
                        + "'context':{'someKey':[]}}},'dependencies':{'aRate':['zOn']}}},'button':'Go'}");
    }

    @Test
    void ignoresTheMappersSettings() {
        JsonInclude.Value nonEmpty =
                JsonInclude.Value.construct(JsonInclude.Include.NON_EMPTY, JsonInclude.Include.NON_EMPTY);
        JsonMapper mapper = JsonMapper.builder()
                .propertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE)
                .changeDefaultPropertyInclusion(unused -> nonEmpty)
                .enable(
                        SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS,
                        SerializationFeature.WRITE_SINGLE_ELEM_ARRAYS_UNWRAPPED)
                .enable(
                        DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS,
                        DeserializationFeature.USE_BIG_INTEGER_FOR_INTS)
                .enable(DeserializationFeature.USE_JAVA_ARRAY_FOR_JSON_ARRAY)
                .build();
        String data = "{\"zKey\":{\"none\":null,\"list\":[1],\"empty\":\"\"},\"aKey\":0.5}";

        assertThat(mapper.writeValueAsString(form))
                .isEqualTo(JsonMapper.shared().writeValueAsString(form));
        assertThat(mapper.writeValueAsString(mapper.readValue(data, FormData.class)))
                .isEqualTo(data);
    }
}
