package dev.modelorm.benchmark.web;

import dev.modelorm.benchmark.data.AlbumView;
import dev.modelorm.benchmark.data.TrackData;
import dev.modelorm.benchmark.data.TrackView;
import java.util.Comparator;
import java.util.List;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** The routes of every web application. They answer with records, so that each application writes the same JSON. */
@RestController
public class PagesController {

    public record TrackJson(int id, TrackData data) {
        static TrackJson of(TrackView track) {
            return new TrackJson(track.getTrackId(), TrackData.of(track));
        }
    }

    public record AlbumJson(int id, String title, String artist, List<TrackJson> tracks) {}

    public record ListingJson(List<TrackJson> tracks, long total) {}

    public record RuntimeJson(String version, boolean virtualThreads) {}

    private final Pages pages;

    PagesController(Pages pages) {
        this.pages = pages;
    }

    @GetMapping("/albums/{id}")
    AlbumJson album(@PathVariable int id) {
        AlbumView album = pages.album(id);
        return new AlbumJson(
                album.getAlbumId(),
                album.getTitle(),
                album.getArtistName(),
                album.getTracks().stream()
                        .map(TrackJson::of)
                        .sorted(Comparator.comparingInt(TrackJson::id))
                        .toList());
    }

    @GetMapping("/tracks")
    ListingJson tracks(
            @RequestParam int first, @RequestParam int last, @RequestParam int page, @RequestParam int size) {
        Pages.Listing listing = pages.tracks(first, last, page, size);
        return new ListingJson(listing.tracks().stream().map(TrackJson::of).toList(), listing.total());
    }

    @PutMapping("/tracks/{id}")
    TrackJson update(@PathVariable int id, @RequestParam int milliseconds) {
        return TrackJson.of(pages.update(id, milliseconds));
    }

    @GetMapping("/runtime")
    RuntimeJson runtime() {
        // Java 17 has no Thread.isVirtual.
        return new RuntimeJson(
                Runtime.version().toString(),
                Thread.currentThread().getClass().getSimpleName().equals("VirtualThread"));
    }
}
