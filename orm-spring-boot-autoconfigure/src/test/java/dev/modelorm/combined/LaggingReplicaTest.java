package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.harness.TestEngine;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.query.Query;
import dev.modelorm.test.Statements;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The replica is a database of its own, which never catches up. */
class LaggingReplicaTest extends EngineTest {

    static class Topic extends Model {
        Long id;
        String title;

        @HasMany
        List<Reply> replies = new ArrayList<>();
    }

    static class Reply extends Model {
        Long id;
        final Ref<Topic> topic = Ref.empty();
    }

    @BeforeEach
    void letThePrimaryGetAhead() {
        String replica = engine.newDatabase();
        for (String table : List.of("topic(id {id}, title varchar(9))", "reply(id {id}, topic_id bigint)")) {
            tables(table);
            TestEngine.run(replica, engine.spell("create table " + table));
        }
        TestEngine.run(replica, "insert into topic values (1, 'old')");
        sql("insert into topic values (1, 'new')");
        sql("insert into reply values (1, 1)");
        restart(List.of(), "orm.databases.default.replicas[0].url=" + replica);
    }

    @Test
    void aFetchOnTheReplicaTakesItsRelationsFromThePrimary() {
        Topic topic =
                models.query(Topic.class).onReplica().fetch("replies").one().orElseThrow();

        assertThat(topic.title).isEqualTo("old");
        assertThat(topic.replies).hasSize(1);
    }

    @Test
    void theCacheNeverAnswersForThePrimaryWithAReplicasRows() {
        Query<Topic> topics = models.query(Topic.class).cached();
        models.inScope(() -> {
            assertThat(topics.onReplica().pluck("title")).containsExactly("old");

            assertThat(topics.pluck("title")).containsExactly("new");
            Statements.of(models, () -> topics.pluck("title")).assertCount(0);
        });
    }
}
