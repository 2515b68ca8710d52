package dev.modelorm.manual;

import dev.modelorm.ModelManager;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Map;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class CatalogueController {
    private final ModelManager models;
    private final ListEndpoint<Album> albums;

    CatalogueController(ModelManager models, ListEndpoints endpoints) {
        this.models = models;
        this.albums = endpoints
                .of(Album.class, "id", "title", "releaseYear")
                .sortable("title", "releaseYear")
                .filterable("releaseYear", "artist.name")
                .searchable("title")
                .embeddable("artist", "tracks");
    }

    @GetMapping("/catalogue")
    ResponseEntity<?> list(HttpServletRequest request) {
        return albums.page(models.query(Album.class), request);
    }

    @GetMapping("/catalogue/{id}")
    Map<String, ?> one(@PathVariable long id, HttpServletRequest request) {
        return albums.one(models.query(Album.class).where("id").is(id), request);
    }
}
