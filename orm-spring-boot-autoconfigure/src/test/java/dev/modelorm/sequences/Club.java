package dev.modelorm.sequences;

import dev.modelorm.model.HasMany;
import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import dev.modelorm.model.Version;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The models that random sequences work on. */
final class Club {

    static final String[] TABLES = {
        "team(id bigint primary key, score int not null)",
        "player(id bigint primary key, score int not null, team_id bigint, deleted int not null)",
        "label(id bigint primary key)",
        "team_label(team_id bigint, label_id bigint)",
        "account(id bigint primary key, score int not null, version int not null)"
    };

    private Club() {}

    abstract static class Scored extends Model {
        Long id;
        int score;
    }

    static class Team extends Scored {
        @HasMany
        List<Player> players = new ArrayList<>();

        @ManyToMany
        Set<Label> labels = new HashSet<>();
    }

    static class Player extends Scored {
        final Ref<Team> team = Ref.empty();

        @SoftDelete
        int deleted;
    }

    static class Label extends Model {
        Long id;

        @ManyToMany
        List<Team> teams = new ArrayList<>();
    }

    static class Account extends Scored {
        @Version
        int version;
    }

    static long idOf(Model model) {
        return model instanceof Label label ? label.id : ((Scored) model).id;
    }
}
