package dev.modelorm.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.model.Model;
import dev.modelorm.sequences.Club.Account;
import dev.modelorm.sequences.Club.Label;
import dev.modelorm.sequences.Club.Player;
import dev.modelorm.sequences.Club.Scored;
import dev.modelorm.sequences.Club.Team;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.springframework.dao.OptimisticLockingFailureException;

/** Saves a model, and changes the reference's rows as the manual says that a save does. */
final class Saves {

    private final ModelManager models;
    private final Reference reference;
    private final List<String> log;

    Saves(ModelManager models, Reference reference, List<String> log) {
        this.models = models;
        this.reference = reference;
        this.log = log;
    }

    /** Saves an object that the program still holds, which may be one that a rollback has put back. */
    void saveHeld(int pick) {
        List<Model> held = reference.edits.keySet().stream()
                .filter(model -> reference.of(model).exist())
                .toList();
        Model model = held.isEmpty() ? null : held.get(pick % held.size());
        // Where a team's collection and a player's own reference disagree, the manual leaves the outcome open.
        if (model != null
                && !reference.isInSeparateTransaction()
                && !(model instanceof Team && held.stream().anyMatch(other -> reference.of(other).moved))) {
            save(model, true);
        }
    }

    void save(Model found) {
        save(found, false);
    }

    /** The player has left its team's collection, which need not hold it any more. */
    void regrouped(long player) {
        reference.edits.values().forEach(edits -> edits.through.removeIf(held -> held.id == player));
    }

    /** A move there and back again is no edit. */
    void rolledBack() {
        reference.edits.forEach((model, edits) -> {
            edits.moved = edits.moved && (edits.fresh || model.isDirty("team"));
            edits.failed &= edits.exist();
        });
    }

    private void save(Model model, boolean held) {
        if (!reference.lock(model instanceof Account ? Rows.Area.BANK : Rows.Area.CLUB)) {
            return;
        }
        log.add("  save " + Reference.nameOf(model));
        Edits own = reference.of(model);
        boolean stale = model instanceof Account account
                ? own.exist()
                        && account.version != reference.rows.accounts.get(1L).version()
                : isGone(model);
        List<Model> others = reference.edits.keySet().stream()
                .filter(other -> other != model && reference.of(other).exist() && isChild(other, model))
                .toList();
        try {
            models.save(model);
        } catch (OptimisticLockingFailureException conflict) {
            log.add("  conflict");
            assertThat(stale
                            || others.stream().anyMatch(this::isGone)
                            || own.players.values().stream().anyMatch(player -> player != null && isGone(player)))
                    .as("a cause for %s", conflict)
                    .isTrue();
            reference.forget(known -> known == model || !(model instanceof Account));
            own.failed |= stale;
            return;
        }
        assertThat(stale).as("a stale model was saved").isFalse();
        Set<Player> through = Set.copyOf(own.through);
        for (Model other : others) {
            Edits theirs = reference.of(other);
            boolean written = !other.isDirty();
            assertThat(written || !(through.contains(other) || own.players.containsValue(other)) || isGone(other))
                    .as("%s was saved with its parent", Reference.nameOf(other))
                    .isTrue();
            if (written && (theirs.score != null || theirs.fresh)) {
                assertThat(theirs.failed && !held)
                        .as("failed edits of %s were saved", Reference.nameOf(other))
                        .isFalse();
                writeColumns((Scored) other, theirs);
                keepRelationEdits(other);
            }
        }
        if (model instanceof Scored scored) {
            writeColumns(scored, own);
        }
        own.through.addAll(through);
        writeRelations(model, own);
        reference.saved(model);
    }

    /** A save writes a many-to-many's members, and not what they hold in turn. */
    private void keepRelationEdits(Model child) {
        Edits edits = reference.of(child);
        Map<Long, Player> players = new TreeMap<>(edits.players);
        Map<Long, Boolean> links = new TreeMap<>(edits.links);
        boolean failed = edits.failed;
        reference.saved(child);
        edits.players.putAll(players);
        edits.links.putAll(links);
        edits.failed = failed && edits.exist();
    }

    private void writeColumns(Scored model, Edits edits) {
        SortedMap<Long, Rows.Values> table = reference.rows.of(model.getClass());
        Rows.Values row = edits.fresh ? Rows.BLANK : table.get(model.id);
        row = edits.score == null ? row : row.scoring(edits.score);
        row = edits.moved ? row.in(edits.team) : row;
        table.put(model.id, model instanceof Account && edits.score != null ? row.raised() : row);
        if (edits.moved) {
            regrouped(model.id);
        }
    }

    private void writeRelations(Model model, Edits edits) {
        long id = Club.idOf(model);
        edits.players.forEach((key, added) -> {
            reference.rows.players.computeIfPresent(
                    key,
                    (unused, row) -> added != null
                            ? row.in(id)
                            : Objects.equals(row.team(), id) && !row.deleted() ? row.in(null) : row);
            regrouped(key);
        });
        edits.links.forEach((end, added) -> {
            Rows.Link link = model instanceof Team ? new Rows.Link(id, end) : new Rows.Link(end, id);
            if (added) {
                reference.rows.links.add(link);
            } else {
                reference.rows.links.remove(link);
            }
        });
    }

    private boolean isGone(Model model) {
        return model instanceof Player player
                && !reference.of(model).fresh
                && !reference.rows.players.containsKey(player.id);
    }

    private static boolean isChild(Model model, Model parent) {
        return (parent instanceof Team && model instanceof Player)
                || (parent instanceof Label && model instanceof Team);
    }
}
