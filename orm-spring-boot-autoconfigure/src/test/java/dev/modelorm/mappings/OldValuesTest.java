package dev.modelorm.mappings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.modelorm.event.Change;
import dev.modelorm.event.ModelChanged;
import dev.modelorm.model.Embedded;
import dev.modelorm.model.Json;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Stamp;
import dev.modelorm.model.Values;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.transaction.event.TransactionalEventListener;

class OldValuesTest extends MappingTest {

    static class Topic extends Model {
        Long id;
    }

    static class Essay extends Model {
        Long id;
        String title;
        int words;
        final Ref<Topic> topic = Ref.empty();

        @Json
        List<String> lines;

        @Embedded
        Address place;

        @Values
        Set<String> tags = new LinkedHashSet<>();

        @ManyToMany
        List<Topic> mentions = new ArrayList<>();

        @Stamp
        Instant savedAt;

        @SoftDelete
        boolean deleted;
    }

    static class Trail {
        final List<ModelChanged<Essay>> committed = new ArrayList<>();

        @TransactionalEventListener
        void on(ModelChanged<Essay> event) {
            committed.add(event);
        }
    }

    private Essay essay;
    private List<Topic> topics;
    private List<ModelChanged<Essay>> events;

    @BeforeEach
    void createEssay() {
        createTablesOf(List.of(Essay.class), Trail.class);
        events = context.getBean(Trail.class).committed;
        topics = models.saveAll(List.of(new Topic(), new Topic()));
        essay = new Essay();
        essay.title = "First";
        essay.lines = new ArrayList<>(List.of("one"));
        essay.topic.set(topics.get(0));
        essay.tags.add("a");
        essay.mentions.add(topics.get(1));
        models.save(essay);
    }

    private Map<String, Change> lastChanges(ModelChanged.Kind kind, int count) {
        assertThat(events).hasSize(count).last().extracting(ModelChanged::kind).isEqualTo(kind);
        return events.get(count - 1).changes();
    }

    private void editAll() {
        essay.title = "Second";
        essay.lines.add("two");
        essay.topic.set(topics.get(1));
        essay.place = new Address("Oslo", null);
        essay.tags.add("b");
        essay.mentions.set(0, topics.get(0));
    }

    @Test
    void storedValueIsWhatWasLastSavedWhateverHasBeenEdited() {
        editAll();

        assertThat(Stream.of("title", "lines", "topic", "place", "tags", "mentions")
                        .map(essay::storedValue))
                .containsExactly("First", List.of("one"), 1L, null, Set.of("a"), List.of(2L));
        assertThat(new Essay().storedValue("title")).isNull();
        assertThatThrownBy(() -> essay.storedValue("titel")).hasMessageContaining("Did you mean 'title'?");
    }

    @Test
    void storedValueOfACollectionThatWasReplacedUnreadComesFromTheDatabase() {
        Essay loaded = models.get(Essay.class, 1);
        loaded.tags = Set.of();
        loaded.mentions = List.of();

        assertThat(Stream.of("tags", "mentions").map(loaded::storedValue)).containsExactly(Set.of("a"), List.of(2L));
    }

    @Test
    void anInsertTellsWhatTheApplicationGave() {
        assertThat(lastChanges(ModelChanged.Kind.CREATED, 1))
                .isEqualTo(Map.of(
                        "title", new Change(null, "First"),
                        "words", new Change(null, 0),
                        "topic", new Change(null, 1L),
                        "lines", new Change(null, List.of("one")),
                        "tags", new Change(null, Set.of("a")),
                        "mentions", new Change(null, List.of(2L))));
    }

    @Test
    void oneEventHoldsColumnsValuesAndLinksAndLaterEditsDoNotReachIt() {
        database.transaction(() -> {
            editAll();
            essay.save();
            essay.lines.clear();
            essay.tags.clear();
        });

        assertThat(lastChanges(ModelChanged.Kind.UPDATED, 2))
                .isEqualTo(Map.of(
                        "title", new Change("First", "Second"),
                        "topic", new Change(1L, 2L),
                        "lines", new Change(List.of("one"), List.of("one", "two")),
                        "place.city", new Change(null, "Oslo"),
                        "tags", new Change(Set.of("a"), Set.of("a", "b")),
                        "mentions", new Change(List.of(2L), List.of(1L))));
    }

    @Test
    void aChangeOfLinksAloneIsAnEvent() {
        essay.mentions.add(topics.get(0));
        essay.save();

        assertThat(lastChanges(ModelChanged.Kind.UPDATED, 2))
                .isEqualTo(Map.of("mentions", new Change(List.of(2L), List.of(1L, 2L))));
    }

    @Test
    void beforeIsWhatTheRowHeldEvenIfTheModelWasStale() {
        sql("update essay set words = 7, title = 'Other'");

        essay.setExpression("words", "words + 1").save();

        assertThat(lastChanges(ModelChanged.Kind.UPDATED, 2)).isEqualTo(Map.of("words", new Change(7, 8)));
    }

    @Test
    void aCleanSaveOrARollbackTellsNothing() {
        essay.save();
        rolledBack(() -> essay.set("title", "Second").save());

        assertThat(events).hasSize(1);
    }

    @Test
    void deletesAndRestoresTellWhatWentAndCame() {
        essay.delete();
        assertThat(lastChanges(ModelChanged.Kind.DELETED, 2)).isEqualTo(Map.of("deleted", new Change(false, true)));
        essay.undelete();
        assertThat(lastChanges(ModelChanged.Kind.RESTORED, 3)).isEqualTo(Map.of("deleted", new Change(true, false)));
        essay.forceDelete();
        assertThat(lastChanges(ModelChanged.Kind.DELETED, 4))
                .contains(
                        Map.entry("title", new Change("First", null)),
                        Map.entry("tags", new Change(Set.of("a"), null)),
                        Map.entry("mentions", new Change(List.of(2L), null)));
    }

    @Test
    void withNoListenerNothingIsRead() {
        restart(List.of());
        Essay loaded = models.get(Essay.class, 1);

        assertThat(statements(() -> loaded.set("title", "Second").save()))
                .singleElement()
                .asString()
                .startsWith("update");
    }
}
