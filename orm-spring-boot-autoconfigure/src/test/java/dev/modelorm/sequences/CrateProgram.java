package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.Database;
import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.model.Model;
import dev.modelorm.sequences.Crate.Item;
import dev.modelorm.sequences.Crate.Size;
import dev.modelorm.sequences.CrateReference.Edit;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionDefinition;

/** Carries out steps on crates in one scope, and compares the library with the {@link CrateReference} after each. */
final class CrateProgram extends Runner<CrateProgram.Kind> {

    enum Kind {
        EDIT,
        EDIT_AND_SAVE,
        ADD_ITEM,
        REMOVE_ITEM,
        MOVE_ITEM,
        SAVE_FOUND,
        SAVE_HELD,
        WRITE_ROW,
        BEGIN,
        COMMIT,
        ROLLBACK,
        RETRY,
        QUERY,
        CLEAR
    }

    static final List<Kind> WEIGHTED = Stream.concat(
                    Stream.of(Kind.values()),
                    Stream.of(
                            Kind.EDIT,
                            Kind.EDIT,
                            Kind.EDIT,
                            Kind.EDIT_AND_SAVE,
                            Kind.SAVE_HELD,
                            Kind.WRITE_ROW,
                            Kind.BEGIN,
                            Kind.ROLLBACK))
            .toList();

    private static final List<String> PARTS = List.of("width", "height", "tag", "price", "steps", "item");

    private final boolean hasDeadlocks;
    private final CrateReference reference;

    /** Each value is new, so that a wrong one tells which step it came from. */
    private int last = 10;

    CrateProgram(ModelManager models, PlatformTransactionManager manager, boolean hasDeadlocks) {
        super(models, manager);
        this.hasDeadlocks = hasDeadlocks;
        this.reference = new CrateReference(CrateFacts.reset(jdbc));
    }

    @Override
    void carryOutAndCheck(Step<Kind> step) {
        carryOut(step.kind(), step.first(), step.second());
        assertThat(CrateFacts.stored(jdbc)).as("rows").isEqualTo(reference.rows);
        check(find(step.probe()), PARTS.get(step.probe() / 6 % PARTS.size()));
    }

    private void carryOut(Kind kind, int first, int second) {
        switch (kind) {
            case EDIT -> edit(find(first), second);
            case EDIT_AND_SAVE -> save(edit(find(first), second));
            case ADD_ITEM -> addItem(find(first));
            case REMOVE_ITEM -> removeItem(find(first), second);
            case MOVE_ITEM -> moveItem(find(first), find(first + 1), second);
            case SAVE_FOUND -> save(find(first));
            case SAVE_HELD -> saveHeld(first);
            case WRITE_ROW -> writeRow(1 + first % 2, second);
            case BEGIN -> begin();
            case COMMIT -> end(Outcome.COMMIT);
            case ROLLBACK -> end(Outcome.ROLLBACK);
            case RETRY -> retry(find(first), second);
            case QUERY ->
                models.query(Crate.class)
                        .with("tags", "items")
                        .list()
                        .forEach(crate -> PARTS.forEach(part -> check(crate, part)));
            case CLEAR -> clear();
        }
    }

    private Crate find(int pick) {
        long id = 1L + pick % 2;
        return pick % 3 == 0
                ? models.query(Crate.class).where("id").is(id).one().orElseThrow()
                : models.get(Crate.class, id);
    }

    /** A found crate shows the rows under its own edits. A collection with edits may be as old as they are. */
    private Map<String, Object> check(Crate crate, String part) {
        log.add("    look at " + crate.id + " " + part);
        Map<String, Object> shown = CrateFacts.shown(crate, part);
        Map<String, Edit> edits = reference.editsOf(crate);
        assertThat(reference.failed.contains(crate) && !edits.isEmpty())
                .as("a find gave failed edits: %s", edits)
                .isFalse();
        List<String> edited = edits.keySet().stream()
                .filter(name -> name.startsWith(crate.id + " " + part))
                .toList();
        if (edited.isEmpty()) {
            assertThat(shown).as("shown").isEqualTo(CrateFacts.about(reference.rows, crate, part));
        }
        edited.forEach(name ->
                assertThat(shown.get(name)).as(name).isEqualTo(edits.get(name).after()));
        return shown;
    }

    private Crate edit(Crate found, int pick) {
        String part = PARTS.get(pick % 5);
        Integer value = pick / 5 % 3 == 0 ? null : (Integer) (last + 1);
        last++;
        change(found, part, crate -> {
            switch (part) {
                case "width" -> crate.size = new Size(last, crate.size.height());
                case "height" -> crate.size = new Size(crate.size.width(), last);
                case "tag" -> addOrRemove(crate.tags, value, pick);
                case "steps" -> addOrRemove(crate.steps, value, pick);
                default -> crate.prices.compute(pick / 15 % 3, (key, price) -> value);
            }
        });
        return found;
    }

    private static void addOrRemove(Collection<Integer> values, Integer added, int pick) {
        if (added != null) {
            values.add(added);
        } else if (!values.isEmpty()) {
            values.remove(values.stream().sorted().toList().get(pick / 15 % values.size()));
        }
    }

    private void addItem(Crate found) {
        Item item = new Item();
        item.id = ++last;
        change(found, "item", crate -> crate.items.add(item));
    }

    private void removeItem(Crate found, int pick) {
        change(found, "item", crate -> {
            if (!crate.items.isEmpty()) {
                crate.items.remove(pick % crate.items.size());
            }
        });
    }

    /** Outside a transaction, since the manual does not say which of two failed crates keeps a child that both want. */
    private void moveItem(Crate from, Crate to, int pick) {
        if (open.isEmpty() && reference.edits.values().stream().allMatch(Map::isEmpty) && !from.items.isEmpty()) {
            Item item = from.items.get(pick % from.items.size());
            change(from, "item", crate -> crate.items.remove(item));
            change(to, "item", crate -> crate.items.add(item));
            log.add("save both");
            (pick / 7 % 2 == 0 ? List.of(from, to) : List.of(to, from)).forEach(Model::save);
            Stream.of(from, to).forEach(reference::saved);
        }
    }

    private void change(Crate crate, String part, Consumer<Crate> change) {
        Map<String, Object> before = check(crate, part);
        Crate plain = crate.plainCopyOf(part);
        change.accept(plain);
        change.accept(crate);
        Map<String, Object> after = CrateFacts.shown(plain, part);
        log.add("edit " + before + " to " + after);
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .forEach(name -> reference.edit(crate, name, before.get(name), after.get(name)));
    }

    private void saveHeld(int pick) {
        List<Crate> held = reference.edits.keySet().stream()
                .filter(crate -> !reference.editsOf(crate).isEmpty())
                .toList();
        if (!held.isEmpty()) {
            save(held.get(pick % held.size()));
        }
    }

    private void save(Crate crate) {
        boolean stale = reference.hasStaleList(crate);
        log.add("save " + reference.editsOf(crate));
        try {
            models.save(crate);
        } catch (OptimisticLockingFailureException conflict) {
            assertThat(stale).as("a cause for %s", conflict).isTrue();
            log.add("  conflict; undo the list");
            crate.undo("steps");
            reference.editsOf(crate).remove(crate.id + " steps");
            models.save(crate);
            stale = false;
        }
        assertThat(stale
                        && !reference
                                .editsOf(crate)
                                .get(crate.id + " steps")
                                .after()
                                .equals(reference.rows.get(crate.id + " steps")))
                .as("a stale list was saved")
                .isFalse();
        reference.saved(crate);
    }

    /** Changes a row with no model. */
    private void writeRow(long id, int pick) {
        int value = ++last;
        String part = List.of("width", "tag", "price", "steps", "item").get(pick % 5);
        String name = id + " " + part;
        Database database = models.database();
        log.add("write " + name + " " + value);
        switch (part) {
            case "width" -> {
                models.query(Crate.class).where("id").is(id).update(Map.of("size.width", value));
                reference.put(name, value);
            }
            case "tag" -> {
                database.execute("insert into crate_tags values (?, ?)", id, value);
                reference.put(name + " " + value, 1);
            }
            case "price" -> {
                database.execute("delete from crate_prices where crate_id = ? and prices_key = ?", id, pick % 3);
                reference.put(name + " " + pick % 3, null);
            }
            case "steps" -> {
                database.execute("delete from crate_steps where crate_id = ?", id);
                database.execute("insert into crate_steps values (?, 0, ?)", id, value);
                reference.put(name, List.of(value));
            }
            default -> {
                database.execute("insert into item values (?, ?)", value, id);
                reference.put(name + " " + value, 1);
            }
        }
    }

    private void begin() {
        if (open.size() < DEEPEST) {
            log.add("begin");
            open.push(
                    manager.getTransaction(new DefaultTransactionDefinition(TransactionDefinition.PROPAGATION_NESTED)));
            reference.begin();
        }
    }

    private void end(Outcome outcome) {
        boolean commit = outcome == Outcome.COMMIT;
        if (open.isEmpty()) {
            return;
        }
        log.add(commit ? "commit" : "roll back");
        if (commit) {
            manager.commit(open.pop());
            reference.commit();
        } else {
            manager.rollback(open.pop());
            reference.rollBack();
        }
    }

    private void clear() {
        if (open.isEmpty()) {
            log.add("clear");
            models.clear();
        }
    }

    /** Work that the library repeats must add to a crate from before it just once. */
    private void retry(Crate crate, int pick) {
        if (!hasDeadlocks || !open.isEmpty() || reference.hasStaleList(crate)) {
            return;
        }
        int value = ++last;
        List<?> steps = (List<?>) check(crate, "steps").get(crate.id + " steps");
        int width = crate.size.width();
        AtomicInteger attempts = new AtomicInteger();
        log.add("retry on " + crate.id + " with " + value);
        models.database().transaction(TransactionOptions.defaults().retries(2).backOff(Duration.ZERO), () -> {
            crate.steps.add(value);
            crate.size = new Size(crate.size.width() + 1000, crate.size.height());
            if (attempts.incrementAndGet() > 1 || pick % 2 == 0) {
                crate.save();
            }
            if (attempts.get() == 1) {
                throw Deadlocks.reported();
            }
        });
        reference.edit(
                crate,
                crate.id + " steps",
                steps,
                Stream.concat(steps.stream(), Stream.of(value)).toList());
        reference.edit(crate, crate.id + " width", width, width + 1000);
        reference.saved(crate);
    }
}
