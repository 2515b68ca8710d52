package dev.modelorm.sequences;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.ModelManager;
import dev.modelorm.TransactionOptions;
import dev.modelorm.harness.Deadlocks;
import dev.modelorm.model.Model;
import dev.modelorm.query.Query;
import dev.modelorm.sequences.Club.Account;
import dev.modelorm.sequences.Club.Label;
import dev.modelorm.sequences.Club.Player;
import dev.modelorm.sequences.Club.Scored;
import dev.modelorm.sequences.Club.Team;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.DefaultTransactionDefinition;

/** Carries out steps in one scope, on the library and on the {@link Reference}, and compares the two after each. */
final class Program extends Runner<Program.Kind> {

    enum Kind {
        QUERY(2),
        EDIT(4),
        EDIT_AND_SAVE(3),
        EDIT_THROUGH_TEAM(2),
        MOVE_BY_REFERENCE(2),
        ADD_PLAYER(3),
        ADD_NEW_PLAYER(1),
        REMOVE_PLAYER(3),
        TOGGLE_LINK(3),
        SORT(1),
        INSERT(1),
        SAVE_FOUND(5),
        SAVE_HELD(5),
        DELETE(1),
        FORCE_DELETE(1),
        BULK_WRITE(2),
        OTHER_CONNECTION(2),
        BEGIN(4),
        SAVEPOINT(2),
        REQUIRES_NEW(2),
        COMMIT(3),
        ROLLBACK(4),
        RETRY(1),
        LOCK(1),
        CLEAR(1);

        private final int weight;

        Kind(int weight) {
            this.weight = weight;
        }
    }

    static final List<Kind> WEIGHTED = Stream.of(Kind.values())
            .flatMap(kind -> Collections.nCopies(kind.weight, kind).stream())
            .toList();

    private static final List<Class<? extends Scored>> SCORED = List.of(Team.class, Player.class, Account.class);

    private final JdbcTemplate otherConnection;
    private final boolean locksRows;
    private final Reference reference = new Reference();
    private final Probe probe;
    private final Saves saves;

    /** Each score is new, since a snapshot cannot see a value that is assigned again. */
    private int lastScore;

    private long lastKey = 3;

    Program(ModelManager models, PlatformTransactionManager manager, JdbcTemplate otherConnection, boolean locksRows) {
        super(models, manager);
        this.otherConnection = otherConnection;
        this.locksRows = locksRows;
        this.probe = new Probe(models, reference);
        this.saves = new Saves(models, reference, log);
        Rows.reset(jdbc);
    }

    @Override
    void carryOutAndCheck(Step<Kind> step) {
        carryOut(step);
        reference.rows.assertStored(jdbc);
        probe.look(step.probe(), log);
    }

    private void carryOut(Step<Kind> step) {
        int first = step.first();
        int second = step.second();
        log.add(step.kind().name());
        switch (step.kind()) {
            case QUERY -> probe.query(first, log);
            case EDIT -> scored(first, second).ifPresent(this::edit);
            case EDIT_AND_SAVE -> scored(first, second).map(this::edit).ifPresent(saves::save);
            case EDIT_THROUGH_TEAM -> editThrough(team(first), second);
            case MOVE_BY_REFERENCE -> player(first).ifPresent(player -> move(player, second));
            case ADD_PLAYER -> player(second).ifPresent(player -> add(team(first), player));
            case ADD_NEW_PLAYER -> add(team(first), newPlayer());
            case REMOVE_PLAYER -> remove(team(first), second);
            case TOGGLE_LINK -> toggleLink(first, second);
            case SORT -> Collections.reverse(team(first).players);
            case INSERT -> move(newPlayer(), second);
            case SAVE_FOUND -> saves.save(first % 4 == 0 ? label(second) : team(second));
            case SAVE_HELD -> saves.saveHeld(first);
            case DELETE -> player(first).ifPresent(player -> delete(player, false));
            case FORCE_DELETE -> player(first).ifPresent(player -> delete(player, true));
            case BULK_WRITE -> writeRow(first, second, false);
            case OTHER_CONNECTION -> writeRow(first, second, true);
            case BEGIN -> begin(open.isEmpty(), TransactionDefinition.PROPAGATION_REQUIRED);
            case SAVEPOINT -> begin(!open.isEmpty(), TransactionDefinition.PROPAGATION_NESTED);
            case REQUIRES_NEW -> begin(locksRows, TransactionDefinition.PROPAGATION_REQUIRES_NEW);
            case COMMIT -> end(Outcome.COMMIT);
            case ROLLBACK -> end(Outcome.ROLLBACK);
            case RETRY -> retry(first);
            case LOCK -> lock();
            case CLEAR -> {
                if (open.isEmpty()) {
                    models.clear();
                    reference.forget(model -> true);
                    reference.unseenWrites = false;
                }
            }
        }
    }

    private Optional<? extends Scored> scored(int type, int pick) {
        Class<? extends Scored> chosen = SCORED.get(type % SCORED.size());
        return keyOf(chosen, pick).flatMap(id -> found(chosen, id));
    }

    private Optional<Player> player(int pick) {
        return keyOf(Player.class, pick).flatMap(id -> found(Player.class, id));
    }

    private Team team(int pick) {
        return found(Team.class, 1L + pick % 2).orElseThrow();
    }

    private Label label(int pick) {
        return found(Label.class, 1L + pick % 2).orElseThrow();
    }

    private <T extends Model> Optional<T> found(Class<T> type, long id) {
        log.add("  find " + type.getSimpleName() + " " + id);
        return probe.find(type, id);
    }

    private Optional<Long> keyOf(Class<?> type, int pick) {
        List<Long> keys = List.copyOf(reference.rows.of(type).keySet());
        return keys.isEmpty() ? Optional.empty() : Optional.of(keys.get(pick % keys.size()));
    }

    private Scored edit(Scored model) {
        model.score = ++lastScore;
        reference.editing(model).score = lastScore;
        log.add("  " + Reference.nameOf(model) + " scores " + lastScore);
        return model;
    }

    private Player newPlayer() {
        Player player = new Player();
        player.id = ++lastKey;
        reference.editing(edit(player)).fresh = true;
        return player;
    }

    private void editThrough(Team team, int pick) {
        if (!team.players.isEmpty()) {
            Player player = team.players.get(pick % team.players.size());
            edit(player);
            if (!reference.unseenWrites && !reference.of(team).players.containsKey(player.id)) {
                reference.editing(team).through.add(player);
            }
        }
    }

    private void move(Player player, int pick) {
        Team team = pick % 3 == 0 ? null : team(pick / 3);
        Long key = team == null ? null : team.id;
        if ((player.isFresh() || !Objects.equals(player.team.key(), key)) && reference.lock(Rows.Area.CLUB)) {
            if (pick % 5 == 0) {
                player.team.setKey(key);
            } else {
                player.team.set(team);
            }
            Edits edits = reference.editing(player);
            edits.moved = true;
            edits.team = key;
            log.add("  point it at " + key);
            saves.save(player);
        }
    }

    private void add(Team team, Player player) {
        if (team.players.stream().noneMatch(held -> held.id.equals(player.id))) {
            team.players.add(player);
            reference.editing(team).players.put(player.id, player);
            log.add("  add " + player.id);
        }
    }

    private void remove(Team team, int pick) {
        if (!team.players.isEmpty()) {
            Player player = team.players.remove(pick % team.players.size());
            reference.editing(team).players.put(player.id, null);
            reference.editing(team).through.remove(player);
            log.add("  remove " + player.id);
        }
    }

    /** Edits one side of a link, or both. */
    private void toggleLink(int first, int second) {
        Team team = team(first);
        Label label = label(second);
        int sides = first / 2 % 3;
        if (sides != 0) {
            toggle(team, team.labels, label);
        }
        if (sides != 1) {
            toggle(label, label.teams, team);
        }
    }

    private <T extends Model> void toggle(Model owner, Collection<T> ends, T end) {
        boolean added = !ends.removeIf(held -> Club.idOf(held) == Club.idOf(end)) && ends.add(end);
        reference.editing(owner).links.put(Club.idOf(end), added);
        log.add("  " + Reference.nameOf(owner) + (added ? " gets " : " loses ") + Reference.nameOf(end));
    }

    private void delete(Player player, boolean forGood) {
        if (!reference.lock(Rows.Area.CLUB)) {
            return;
        }
        reference.writing(player);
        if (forGood) {
            player.forceDelete();
            reference.rows.players.remove(player.id);
            reference.forget(model -> model == player);
        } else {
            player.delete();
            reference.rows.players.compute(player.id, (id, row) -> row.deleted(true));
        }
        saves.regrouped(player.id);
    }

    /** Changes one row with no model, by a bulk write or on another connection. */
    private void writeRow(int first, int second, boolean elsewhere) {
        Class<? extends Scored> type = first % 2 == 0 ? Player.class : SCORED.get(first / 2 % SCORED.size());
        Rows.Area area = type == Account.class ? Rows.Area.BANK : Rows.Area.CLUB;
        Long id = keyOf(type, second).orElse(null);
        if (id == null
                || (elsewhere ? reference.isLocked(area) || (!locksRows && !open.isEmpty()) : !reference.lock(area))) {
            return;
        }
        boolean moves = first % 4 == 0;
        boolean flips = first % 8 == 2 && !elsewhere;
        Rows.Values old = reference.rows.of(type).get(id);
        Rows.Values row = moves
                ? old.in(second % 3 == 0 ? null : (Long) (long) (second % 3))
                : flips ? old.deleted(!old.deleted()) : old.scoring(++lastScore);
        String column = moves ? "team_id" : flips ? "deleted" : "score";
        Object value = moves ? row.team() : flips ? (Object) (row.deleted() ? 1 : 0) : (Object) row.score();
        Consumer<Rows> write = rows -> rows.of(type).put(id, type == Account.class ? row.raised() : row);
        log.add("  " + type.getSimpleName() + " " + id + " gets " + column + " " + value);
        if (elsewhere) {
            otherConnection.update(
                    "update %s set %s = ?%s where id = ?"
                            .formatted(
                                    type.getSimpleName().toLowerCase(Locale.ROOT),
                                    column,
                                    type == Account.class ? ", version = version + 1" : ""),
                    value,
                    id);
            reference.committedElsewhere(write);
        } else {
            models.query(type).withDeleted().where("id").is(id).update(Collections.singletonMap(column, value));
            write.accept(reference.rows);
            reference.unseenWrites = false;
        }
        if (moves || flips) {
            saves.regrouped(id);
        }
    }

    private void begin(boolean possible, int propagation) {
        if (!possible || open.size() == DEEPEST) {
            return;
        }
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition(propagation);
        if (propagation == TransactionDefinition.PROPAGATION_NESTED) {
            reference.savepoint();
        } else {
            reference.begin();
            // The reference knows no snapshots; the step LOCK covers those.
            definition.setIsolationLevel(
                    locksRows
                            ? TransactionDefinition.ISOLATION_READ_COMMITTED
                            : TransactionDefinition.ISOLATION_DEFAULT);
        }
        open.push(manager.getTransaction(definition));
        log.add("  begun");
    }

    private void end(Outcome outcome) {
        boolean commit = outcome == Outcome.COMMIT;
        if (open.isEmpty()) {
            return;
        }
        if (commit) {
            manager.commit(open.pop());
            reference.commit();
        } else {
            manager.rollback(open.pop());
            reference.rollBack();
            saves.rolledBack();
        }
        log.add("  ended");
    }

    /** Adds to a score in work that the library repeats, on a model that is loaded inside it or before. */
    private void retry(int pick) {
        Account before = open.isEmpty() ? found(Account.class, 1).orElseThrow() : null;
        if (before == null
                || !locksRows
                || before.version != reference.rows.accounts.get(1L).version()) {
            return;
        }
        int expected = before.score + 1_000_000;
        AtomicInteger attempts = new AtomicInteger();
        models.database().transaction(TransactionOptions.defaults().retries(2).backOff(Duration.ZERO), () -> {
            Account account = pick % 2 == 0 ? before : models.get(Account.class, 1);
            account.score += 1_000_000;
            if (pick % 3 != 0 || attempts.get() > 0) {
                account.save();
            }
            if (attempts.incrementAndGet() == 1) {
                throw Deadlocks.reported();
            }
        });
        reference.rows.accounts.compute(1L, (id, row) -> row.scoring(expected).raised());
        reference.saved(before);
        reference.unseenWrites = false;
    }

    /** Locks a row that another connection has changed since the transaction's first read, and builds on it. */
    private void lock() {
        if (!open.isEmpty() || !locksRows) {
            return;
        }
        Query<Team> first = models.query(Team.class).where("id").is(1);
        models.database().transaction(() -> {
            reference.unseenWrites = false;
            Team team = team(0);
            int score = ++lastScore;
            otherConnection.update("update team set score = ? where id = 1", score);
            reference.committedElsewhere(rows -> rows.teams.put(1L, Rows.BLANK.scoring(score)));
            assertThat(first.forUpdate().list()).containsExactly(team);
            assertThat(first.list()).containsExactly(team);
            assertThat(team.score).isEqualTo(requireNonNullElse(reference.of(team).score, score));
        });
    }
}
