package dev.modelorm.manual;

import dev.modelorm.ModelManager;
import java.util.List;
import java.util.Map;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
class AlbumController {
    private final ModelManager models;

    AlbumController(ModelManager models) {
        this.models = models;
    }

    @GetMapping("/albums")
    List<Album> list() {
        return models.query(Album.class).with("tracks").orderBy("title").list();
    }

    @PostMapping("/albums")
    Album add(@RequestBody Album album) {
        return models.save(album);
    }

    @PatchMapping("/albums/{id}")
    Album change(@PathVariable long id, @RequestBody Map<String, ?> changes) {
        Album album = models.get(Album.class, id);
        album.fill(changes).save();
        return album;
    }
}
