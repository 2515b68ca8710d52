package dev.modelorm.demo;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.modelorm.model.Ref;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

class Note extends AccountModel {
    @JsonIgnore
    private final Ref<Contact> contact = Ref.empty();

    @NotBlank
    @Size(max = 2000)
    private @Nullable String body;

    @SoftDelete(SoftDelete.Mode.STAMP)
    @JsonIgnore
    private @Nullable Instant deletedAt;

    public Contact getContact() {
        return requireNonNull(contact.get());
    }

    public void setContact(Contact value) {
        contact.set(value);
    }

    public @Nullable String getBody() {
        return body;
    }

    public void setBody(@Nullable String body) {
        this.body = body;
    }
}
