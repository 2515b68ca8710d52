package dev.modelorm.sequences;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** What the program has done to one instance, and has not had stored. */
final class Edits {

    Integer score;
    boolean moved;
    Long team;
    boolean fresh;

    /** By key, the players that were added to a team, and as null those that were taken out. */
    final Map<Long, Club.Player> players = new TreeMap<>();

    /** By the other end's key, whether a link was added or removed. */
    final Map<Long, Boolean> links = new TreeMap<>();

    /** Players that were edited through this team's collection, and so must be saved with it. */
    final Set<Club.Player> through = new LinkedHashSet<>();

    /** Whether a transaction that was rolled back made or saved any of this. */
    boolean failed;

    boolean exist() {
        return score != null || moved || fresh || !players.isEmpty() || !links.isEmpty();
    }

    /** Forgets all edits, and returns what brings them back behind any later ones. */
    Runnable saved() {
        Integer oldScore = score;
        boolean wasMoved = moved;
        Long oldTeam = team;
        boolean wasFresh = fresh;
        Map<Long, Club.Player> oldPlayers = new TreeMap<>(players);
        Map<Long, Boolean> oldLinks = new TreeMap<>(links);
        List<Club.Player> wasThrough = List.copyOf(through);
        score = null;
        moved = false;
        fresh = false;
        failed = false;
        players.clear();
        links.clear();
        through.clear();
        return () -> {
            score = score == null ? oldScore : score;
            team = moved ? team : oldTeam;
            moved |= wasMoved;
            fresh |= wasFresh;
            oldPlayers.keySet().stream()
                    .filter(id -> !players.containsKey(id))
                    .forEach(id -> players.put(id, oldPlayers.get(id)));
            oldLinks.forEach(links::putIfAbsent);
            through.addAll(wasThrough);
        };
    }

    @Override
    public String toString() {
        return Arrays.asList(score, moved ? team : "", fresh, players, links).toString();
    }
}
