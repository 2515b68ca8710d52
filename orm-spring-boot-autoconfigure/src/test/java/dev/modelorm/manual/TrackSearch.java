package dev.modelorm.manual;

import static dev.modelorm.query.Condition.that;

import dev.modelorm.ModelManager;
import java.util.List;
import org.springframework.stereotype.Service;

@Service
class TrackSearch {
    private final ModelManager models;

    TrackSearch(ModelManager models) {
        this.models = models;
    }

    List<Track> longestBy(String artist) {
        return models.query(Track.class)
                .where("album.artist.name")
                .is(artist)
                .orderByDesc(Track::getSeconds)
                .limit(10)
                .list();
    }

    long countVeryShortOrLong() {
        return models.query(Track.class)
                .where(that(Track::getSeconds)
                        .lessThan(150)
                        .or(that(Track::getSeconds).atLeast(600)))
                .count();
    }
}
