package dev.modelorm.manual;

import dev.modelorm.model.ManyToMany;
import dev.modelorm.model.Model;
import java.util.ArrayList;
import java.util.List;

class Playlist extends Model {
    Long id;

    @ManyToMany // playlist_track(playlist_id, track_id)
    List<Track> tracks = new ArrayList<>();
}
