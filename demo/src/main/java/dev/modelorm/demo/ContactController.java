package dev.modelorm.demo;

import dev.modelorm.ModelManager;
import dev.modelorm.error.ModelNotFoundException;
import dev.modelorm.web.ListEndpoint;
import dev.modelorm.web.ListEndpoints;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.enums.ParameterIn;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URI;
import java.util.Map;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/v1/contacts")
class ContactController {
    private final ModelManager models;
    private final ListEndpoint<Contact> contacts;

    ContactController(ModelManager models, ListEndpoints endpoints) {
        this.models = models;
        this.contacts = endpoints
                .of(Contact.class, "id", "firstname", "lastname", "email", "phone", "notesCount")
                .sortable("id", "firstname", "lastname", "email", "phone", "notesCount")
                .filterable("id", "firstname", "lastname", "email", "phone")
                .searchable("firstname", "lastname", "email")
                .embeddable("notes");
    }

    @GetMapping
    @ListParameters
    ResponseEntity<?> list(HttpServletRequest request) {
        return contacts.page(models.query(Contact.class), request);
    }

    @GetMapping("/trash")
    @ListParameters
    ResponseEntity<?> trash(HttpServletRequest request) {
        return contacts.page(models.query(Contact.class).onlyDeleted(), request);
    }

    @GetMapping("/{id}")
    @Parameter(in = ParameterIn.QUERY, name = "fields")
    @Parameter(in = ParameterIn.QUERY, name = "embed")
    Map<String, ?> show(@PathVariable long id, HttpServletRequest request) {
        return contacts.one(models.query(Contact.class).where("id").is(id), request);
    }

    /** One save writes the contact and its notes, or nothing. */
    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    ResponseEntity<Contact> create(@RequestBody Contact contact) {
        models.save(contact);
        return ResponseEntity.created(URI.create("/api/v1/contacts/" + contact.primaryKey()))
                .body(contact);
    }

    @PutMapping("/{id}")
    Contact replace(@PathVariable long id, @RequestBody Contact sent) {
        return change(id, sent.toMap("firstname", "lastname", "email", "phone"));
    }

    @PatchMapping("/{id}")
    Contact change(@PathVariable long id, @RequestBody Map<String, ?> values) {
        Contact contact = models.get(Contact.class, id);
        contact.fill(values).save();
        return contact;
    }

    @DeleteMapping("/{id}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    void delete(@PathVariable long id) {
        models.get(Contact.class, id).delete();
    }

    @PostMapping("/{id}/restore")
    Contact restore(@PathVariable long id) {
        Contact contact = models.query(Contact.class)
                .onlyDeleted()
                .where("id")
                .is(id)
                .one()
                .orElseThrow(() -> new ModelNotFoundException("Contact " + id + " is not in the trash."));
        contact.undelete();
        return contact;
    }

    /** The library would answer 409 too, but cannot say it this well. */
    @ExceptionHandler(DuplicateKeyException.class)
    ProblemDetail emailTaken() {
        return ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "Another contact has this email.");
    }
}
