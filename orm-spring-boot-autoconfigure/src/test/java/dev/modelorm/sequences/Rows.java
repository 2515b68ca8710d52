package dev.modelorm.sequences;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;

/** What the tables should hold, as one connection sees them. */
final class Rows {

    /** A row of any table with a score. Only a player has a team and can be deleted, and only an account has a version. */
    record Values(int score, Long team, boolean deleted, int version) {

        Values scoring(int other) {
            return new Values(other, team, deleted, version);
        }

        Values in(Long other) {
            return new Values(score, other, deleted, version);
        }

        Values deleted(boolean other) {
            return new Values(score, team, other, version);
        }

        Values raised() {
            return new Values(score, team, deleted, version + 1);
        }
    }

    record Link(long team, long label) {}

    /** Tables that are written together. A transaction that has written one keeps all other connections from both. */
    enum Area {
        CLUB,
        BANK
    }

    static final Values BLANK = new Values(0, null, false, 0);

    SortedMap<Long, Values> teams = new TreeMap<>(Map.of(1L, BLANK, 2L, BLANK));
    SortedMap<Long, Values> players = new TreeMap<>(Map.of(1L, BLANK.in(1L), 2L, BLANK.in(1L), 3L, BLANK.in(2L)));
    SortedMap<Long, Values> accounts = new TreeMap<>(Map.of(1L, BLANK));
    Set<Link> links = new HashSet<>(Set.of(new Link(1, 1)));

    Rows copy() {
        Rows copy = new Rows();
        Stream.of(Area.values()).forEach(area -> copy.take(area, this));
        return copy;
    }

    void take(Area area, Rows other) {
        if (area == Area.BANK) {
            accounts = new TreeMap<>(other.accounts);
        } else {
            teams = new TreeMap<>(other.teams);
            players = new TreeMap<>(other.players);
            links = new HashSet<>(other.links);
        }
    }

    SortedMap<Long, Values> of(Class<?> type) {
        return type == Club.Team.class ? teams : type == Club.Player.class ? players : accounts;
    }

    Set<Long> playersOf(long team) {
        return players.keySet().stream()
                .filter(id -> Objects.equals(players.get(id).team(), team)
                        && !players.get(id).deleted())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The other ends of a team's or a label's links. */
    Set<Long> linkedTo(Model end) {
        boolean team = end instanceof Club.Team;
        return links.stream()
                .filter(link -> (team ? link.team() : link.label()) == Club.idOf(end))
                .map(link -> team ? link.label() : link.team())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Makes the tables hold the rows that a sequence starts with. */
    static void reset(JdbcTemplate jdbc) {
        Stream.of("team", "player", "label", "team_label", "account")
                .forEach(table -> jdbc.update("delete from " + table));
        jdbc.update("insert into team values (1, 0), (2, 0)");
        jdbc.update("insert into player values (1, 0, 1, 0), (2, 0, 1, 0), (3, 0, 2, 0)");
        jdbc.update("insert into label values (1), (2)");
        jdbc.update("insert into team_label values (1, 1)");
        jdbc.update("insert into account values (1, 0, 0)");
    }

    void assertStored(JdbcTemplate jdbc) {
        List<String> expected = new ArrayList<>();
        Map.of("team", teams, "player", players, "account", accounts)
                .forEach((table, rows) -> rows.forEach((id, row) -> expected.add(line(
                        table,
                        id,
                        row.score(),
                        requireNonNullElse(row.team(), 0L),
                        row.deleted() ? 1 : 0,
                        row.version()))));
        links.forEach(link -> expected.add(line("link", link.team(), link.label(), 0, 0, 0)));
        List<String> stored = jdbc.query(
                """
                select 'account', id, score, 0, 0, version from account
                union all select 'team', id, score, 0, 0, 0 from team
                union all select 'player', id, score, coalesce(team_id, 0), deleted, 0 from player
                union all select 'link', team_id, label_id, 0, 0, 0 from team_label""",
                (row, number) -> line(
                        row.getString(1),
                        row.getLong(2),
                        row.getLong(3),
                        row.getLong(4),
                        row.getLong(5),
                        row.getLong(6)));
        Collections.sort(expected);
        Collections.sort(stored);
        assertThat(stored).as("table, key, score, team, deleted, version").isEqualTo(expected);
    }

    private static String line(String table, long... values) {
        return table + Arrays.toString(values);
    }
}
