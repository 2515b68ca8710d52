package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.data.annotation.LastModifiedBy;
import org.springframework.data.domain.AuditorAware;

/** The row names whoever wrote it last, even if that one's model was out of date. */
class LastEditorTest extends EngineTest {

    static class Article extends Model {
        Long id;
        String title;

        @LastModifiedBy
        String editor;

        @Values
        Set<String> topics = new HashSet<>();
    }

    static class Ann implements AuditorAware<String> {
        @Override
        public Optional<String> getCurrentAuditor() {
            return Optional.of("ann");
        }
    }

    private Article article;

    @BeforeEach
    void letBobEditAfterAnn() {
        tables(
                "article(id {id}, title varchar(9), editor varchar(9))",
                "article_topics(article_id bigint, topics varchar(9))");
        restart(List.of(Ann.class));
        article = models.save(new Article());
        sql("update article set editor = 'bob'");
    }

    @Test
    void aChangeOfAColumnNamesItsEditor() {
        article.save();
        assertThat(stored("select editor from article")).containsExactly("bob");

        article.title = "Tides";
        article.save();

        assertThat(stored("select editor from article")).containsExactly("ann");
    }

    @Test
    void aChangeOfValuesAloneNamesItsEditor() {
        article.topics.add("sea");
        article.save();

        assertThat(stored("select editor from article")).containsExactly("ann");
    }
}
