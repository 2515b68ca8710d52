package dev.modelorm.combined;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.modelorm.harness.EngineTest;
import dev.modelorm.model.Model;
import dev.modelorm.model.Values;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A value collection that is replaced in a transaction which began before someone else changed it. */
class ReplacedValuesTest extends EngineTest {
    static class Club extends Model {
        Long id;
        String name;

        @Values
        Set<String> tags = new HashSet<>();
    }

    @BeforeEach
    void createClubs() {
        assumeTrue(engine.locksRows());
        tables(
                "club(id {id}, name varchar(9) unique)",
                "club_tags(club_id bigint, tags varchar(9), primary key (club_id, tags))");
        sql("insert into club values (1, 'a'), (2, 'b')");
        letLocksPassTheSnapshot();
    }

    private void upsert(String name, String... tags) {
        Club club = new Club();
        club.name = name;
        club.tags.addAll(List.of(tags));
        models.upsert(club, "name");
    }

    private List<String> tagsAfter(String theirs, Runnable mine) {
        sql("delete from club_tags");
        sql("insert into club_tags values (1, 'old')");
        database.transaction(() -> {
            models.get(Club.class, 2);
            inParallel(1, thread -> sql(theirs));
            mine.run();
        });
        return stored("select tags from club_tags");
    }

    @Test
    void anUpsertReplacesWhatIsNewerThanTheSnapshot() {
        for (String theirs : List.of(
                "insert into club_tags values (1, 'theirs')",
                "insert into club_tags values (1, 'mine')",
                "delete from club_tags")) {
            assertThat(tagsAfter(theirs, () -> upsert("a", "mine"))).as(theirs).containsExactly("mine");
        }
    }

    @Test
    void aValueThatOnlyTheSnapshotStillHasIsStoredAgain() {
        assertThat(tagsAfter("delete from club_tags", () -> upsert("a", "old"))).containsExactly("old");
    }

    @Test
    void anAssignedCollectionReplacesWhatIsNewerThanTheSnapshot() {
        assertThat(tagsAfter("insert into club_tags values (1, 'theirs')", () -> {
                    Club club = models.get(Club.class, 1);
                    club.tags = new HashSet<>();
                    club.save();
                }))
                .isEmpty();
    }

    @Test
    void neighboursThatAreReplacedAtOnceDoNotDeadlock() {
        for (int round = 0; round < 15; round++) {
            sql("delete from club_tags");

            inParallel(2, thread -> upsert(thread == 0 ? "a" : "b", "new"));

            assertThat(stored("select club_id from club_tags order by 1")).containsExactly("1", "2");
        }
    }
}
