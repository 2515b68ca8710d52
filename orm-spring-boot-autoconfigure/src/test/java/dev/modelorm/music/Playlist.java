package dev.modelorm.music;

import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;

class Playlist extends Model {
    Long id;
    String name;

    @ManyToMany(orderBy = "name desc")
    List<Track> tracks = new ArrayList<>();

    Playlist() {}

    Playlist(String name, Track... tracks) {
        this.name = name;
        this.tracks.addAll(List.of(tracks));
    }
}
