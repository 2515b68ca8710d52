package dev.modelorm.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JacksonException;

class FormDataTest {

    private final FormData data = Forms.data("{'a':{'text':'x','n':3,'d':1.5,'on':true,'none':null,'list':['p','q']}}");

    @Test
    void readsByPath() {
        assertThat(data.getString("a.text")).isEqualTo("x");
        assertThat(data.getLong("a.n")).isEqualTo(3);
        assertThat(data.getDouble("a.n")).isEqualTo(3.0);
        assertThat(data.getBoolean("a.on")).isTrue();
        assertThat(data.getStrings("a.list")).containsExactly("p", "q");
        assertThat(data.get("a.list.1")).isEqualTo("q");
    }

    @Test
    void tellsNullFromAbsent() {
        assertThat(data.has("a.none")).isTrue();
        assertThat(data.getString("a.none")).isNull();
        assertThat(List.of("b", "a.other", "a.text.deeper", "a.list.2", "a.list.99999999999"))
                .allSatisfy(path -> {
                    assertThat(data.has(path)).isFalse();
                    assertThat(data.get(path)).isNull();
                });
    }

    @Test
    void refusesATypedReadOfAnotherType() {
        assertThatThrownBy(() -> data.getLong("a.d")).hasMessageContaining("'a.d' is not a whole number");
    }

    @Test
    void withMakesACopy() {
        assertThat(data.with("b.c.d", 1).getLong("b.c.d")).isEqualTo(1);
        assertThat(data.has("b")).isFalse();
        assertThatThrownBy(() -> data.with("a.text.x", 1))
                .hasMessageContaining("'text' holds a value that is not a map");
    }

    @Test
    void isDeeplyImmutable() {
        List<String> source = new ArrayList<>(List.of("p"));
        FormData copy = FormData.of(Map.of("list", source));
        source.add("q");

        assertThat(copy.getStrings("list")).containsExactly("p");
        assertThatThrownBy(() -> ((List<?>) copy.get("list")).clear())
                .isInstanceOf(UnsupportedOperationException.class);
        assertThatThrownBy(() -> copy.asMap().clear()).isInstanceOf(UnsupportedOperationException.class);
    }

    @Test
    void numbersSurviveJson() {
        FormData numbers =
                FormData.of(Map.of("n", List.of(1, 0.1f, new BigDecimal("2.50"), BigInteger.TEN, Long.MAX_VALUE)));

        assertThat(numbers.get("n")).isEqualTo(List.of(1L, 0.1, 2.5, 10L, Long.MAX_VALUE));
        assertThat(Forms.data(Forms.json(numbers))).isEqualTo(numbers).hasSameHashCodeAs(numbers);
    }

    @Test
    void refusesWhatJsonCannotHold() {
        assertThatThrownBy(() -> data.with("x", Duration.ZERO))
                .hasMessageContaining("cannot hold a java.time.Duration");
        assertThatThrownBy(() -> data.with("x", Double.NaN)).hasMessageContaining("must be finite");
        assertThatThrownBy(() -> data.with("x", Map.of(1, 2))).hasMessageContaining("must be text");
        assertThatThrownBy(() -> Forms.data("[1]")).isInstanceOf(JacksonException.class);
    }

    @Test
    void limitsNesting() {
        String longest = "a" + ".a".repeat(31);
        Map<String, Object> cycle = new HashMap<>();
        cycle.put("self", cycle);

        assertThat(Forms.data("{'a':".repeat(32) + "1" + "}".repeat(32)))
                .isEqualTo(FormData.empty().with(longest, 1));
        assertThatThrownBy(() -> Forms.data("{'a':".repeat(33) + "1" + "}".repeat(33)))
                .hasMessageContaining("more than 32 levels");
        assertThatThrownBy(() -> Forms.data("{'a':" + "[".repeat(100_000))).isInstanceOf(JacksonException.class);
        assertThatThrownBy(() -> data.with("b" + ".a".repeat(31), List.of()))
                .hasMessageContaining("more than 32 levels");
        assertThatThrownBy(() -> FormData.of(cycle)).hasMessageContaining("more than 32 levels");
    }

    @Test
    void refusesBadPaths() {
        assertThatThrownBy(() -> data.get("a" + ".a".repeat(32))).hasMessageContaining("more than 32 parts");
        assertThatThrownBy(() -> data.get("a.".repeat(1_000_000))).message().hasSizeLessThan(120);
        assertThatThrownBy(() -> data.get("a..b")).hasMessageContaining("empty part");
        assertThatThrownBy(() -> data.get("")).hasMessageContaining("empty part");
    }

    @Test
    void printsNoValues() {
        assertThat(data).hasToString("FormData[a]");
    }
}
