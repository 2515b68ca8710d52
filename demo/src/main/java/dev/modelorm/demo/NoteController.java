package dev.modelorm.demo;

import dev.modelorm.ModelManager;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.query.Query;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import jakarta.servlet.http.HttpServletRequest;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/contacts/{contactId}/notes")
class NoteController {
    private final ModelManager models;
    private final ListEndpoint<Note> notes;

    NoteController(ModelManager models, ListEndpoints endpoints) {
        this.models = models;
        this.notes = endpoints.of(Note.class, "id", "body").sortable("id").searchable("body");
    }

    @GetMapping
    ResponseEntity<?> list(@PathVariable long contactId, HttpServletRequest request) {
        return notes.page(notesOf(contactId), request);
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    Note create(@PathVariable long contactId, @RequestBody Note note) {
        note.setContact(models.get(Contact.class, contactId));
        return models.save(note);
    }

    @GetMapping("/{id}")
    Note show(@PathVariable long contactId, @PathVariable long id) {
        return notesOf(contactId)
                .where("id")
                .is(id)
                .one()
                .orElseThrow(() -> new ModelNotFoundException("Contact " + contactId + " has no note " + id + "."));
    }

    @RequestMapping(
            path = "/{id}",
            method = {RequestMethod.PUT, RequestMethod.PATCH})
    Note change(@PathVariable long contactId, @PathVariable long id, @RequestBody Note sent) {
        Note note = show(contactId, id);
        note.setBody(sent.getBody());
        return models.save(note);
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable long contactId, @PathVariable long id) {
        show(contactId, id).delete();
    }

    private Query<Note> notesOf(long contactId) {
        return models.query(Note.class).where(Note::getContact).is(models.get(Contact.class, contactId));
    }
}
