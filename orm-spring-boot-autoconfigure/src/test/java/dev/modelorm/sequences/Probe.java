package dev.modelorm.sequences;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.sequences.Club.Account;
import dev.modelorm.sequences.Club.Label;
import dev.modelorm.sequences.Club.Player;
import dev.modelorm.sequences.Club.Scored;
import dev.modelorm.sequences.Club.Team;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Finds models, and checks that they and what is reached from them show the stored rows under their own edits. */
final class Probe {

    private static final List<Class<? extends Model>> TYPES =
            List.of(Team.class, Player.class, Label.class, Account.class);

    private final ModelManager models;
    private final Reference reference;

    Probe(ModelManager models, Reference reference) {
        this.models = models;
        this.reference = reference;
    }

    /** Looks at one row only, so that the other models stay as old as the steps have left them. */
    void look(int pick, List<String> log) {
        Class<? extends Model> type = TYPES.get(pick % TYPES.size());
        long id = type == Account.class ? 1 : 1 + pick / 4 % (type == Player.class ? 5 : 2);
        int depth = pick / 20 % 3;
        log.add("    look at " + type.getSimpleName() + " " + id + ", " + depth + " deep");
        find(type, id).ifPresent(model -> follow(model, depth));
    }

    void query(int pick, List<String> log) {
        Class<? extends Model> type = TYPES.get(pick % 2);
        Query<? extends Model> query = models.query(type).orderBy("id");
        Query<? extends Model> eager =
                pick % 3 != 0 ? query : query.with(type == Team.class ? "players" : "team.labels");
        log.add("  " + type.getSimpleName() + (pick % 3 == 0 ? " with" : ""));
        List<? extends Model> found = eager.list();
        assertThat(found.stream().map(Club::idOf))
                .containsExactlyElementsOf(reference.rows.of(type).keySet().stream()
                        .filter(id -> isLive(type, id))
                        .toList());
        found.forEach(this::check);
        found.forEach(model -> follow(model, pick / 6 % 3));
    }

    /** Only a query is sure to see what another connection has written. */
    <T extends Model> Optional<T> find(Class<T> type, long id) {
        Optional<T> found =
                reference.unseenWrites ? models.query(type).where("id").is(id).one() : models.find(type, id);
        assertThat(found.isPresent())
                .as("%s %d is found", type.getSimpleName(), id)
                .isEqualTo(isLive(type, id));
        found.ifPresent(this::check);
        return found;
    }

    private boolean isLive(Class<?> type, long id) {
        Rows.Values row = reference.rows.of(type).get(id);
        return type == Label.class || (row != null && !row.deleted());
    }

    private void check(Model model) {
        reference.assertIsTheInstance(model);
        checkColumns(model);
    }

    private void checkColumns(Model model) {
        if (!(model instanceof Scored scored)) {
            return;
        }
        Edits edits = reference.of(model);
        Rows.Values row = reference.rows.of(model.getClass()).get(scored.id);
        assertThat(scored.score)
                .as("score of %s", Reference.nameOf(model))
                .isEqualTo(requireNonNullElse(edits.score, row.score()));
        if (model instanceof Player player) {
            assertThat(player.team.key())
                    .as("team of %s", Reference.nameOf(model))
                    .isEqualTo(edits.moved ? edits.team : row.team());
        }
        if (model instanceof Account account && !edits.exist()) {
            assertThat(account.version).isEqualTo(row.version());
        }
    }

    private void follow(Model model, int depth) {
        if (depth == 0 || reference.unseenWrites) {
            return;
        }
        Edits edits = reference.of(model);
        if (model instanceof Player player) {
            Team team = player.team.get();
            assertThat(team == null ? null : team.id).isEqualTo(player.team.key());
            Stream.ofNullable(team).forEach(reached -> reach(reached, depth));
        } else if (model instanceof Team team) {
            Map<Long, Boolean> moves = new HashMap<>();
            edits.players.forEach((id, added) -> moves.put(id, added != null));
            follow(team, "players", team.players, reference.rows.playersOf(team.id), moves, depth);
            follow(team, "labels", team.labels, reference.rows.linkedTo(team), edits.links, depth);
        } else if (model instanceof Label label) {
            follow(label, "teams", label.teams, reference.rows.linkedTo(label), edits.links, depth);
        }
    }

    private void follow(
            Model owner,
            String name,
            Collection<? extends Model> held,
            Set<Long> stored,
            Map<Long, Boolean> edits,
            int depth) {
        Set<Long> expected = new TreeSet<>(stored);
        expected.addAll(edits.keySet());
        expected.removeIf(id -> !edits.getOrDefault(id, true));
        assertThat(held.stream().map(Club::idOf).sorted().toList())
                .as("%s of %s", name, Reference.nameOf(owner))
                .isEqualTo(List.copyOf(expected));
        // What the program has added is its own object.
        held.stream()
                .filter(child -> !edits.containsKey(Club.idOf(child)))
                .toList()
                .forEach(child -> reach(child, depth));
    }

    /** An instance from before a clear or from another transaction stays in place while it has edits of its own. */
    private void reach(Model model, int depth) {
        Edits edits = reference.of(model);
        if (edits.exist()) {
            assertThat(edits.failed)
                    .as("%s carries failed edits", Reference.nameOf(model))
                    .isFalse();
        } else {
            check(model);
            follow(model, depth - 1);
        }
    }
}
