package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class ExtremesOfAnyTypeTest extends EngineTest {

    static class Token extends Model {
        Long id;
        Boolean spent;
        UUID code;
        byte[] hash;
    }

    @Test
    void flagsUuidsAndBytesHaveALeastAndAGreatest() {
        tables("token(id {id}, spent boolean, code {uuid}, hash {bytes})");
        UUID low = UUID.fromString("10000000-0000-4000-8000-000000000001");
        UUID high = UUID.fromString("a0000000-0000-4000-8000-000000000002");
        models.create(Token.class, Map.of("spent", true, "code", low, "hash", new byte[] {-1}));
        models.create(Token.class, Map.of("spent", false, "code", high, "hash", new byte[] {1, 2}));
        models.save(new Token());
        Query<Token> tokens = models.query(Token.class);

        assertThat(tokens.min("spent")).contains(false);
        assertThat(tokens.max("spent")).contains(true);
        assertThat(tokens.min("code")).contains(low);
        assertThat(tokens.max("code")).contains(high);
        assertThat(tokens.min("hash").orElseThrow()).isEqualTo(new byte[] {1, 2});
        assertThat(tokens.max("hash").orElseThrow()).isEqualTo(new byte[] {-1});
        assertThat(tokens.groupBy("id")
                        .having("max(spent)")
                        .is(true)
                        .having("min(code)")
                        .is(low)
                        .count())
                .isEqualTo(1);
    }
}
