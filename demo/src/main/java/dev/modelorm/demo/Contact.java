package dev.modelorm.demo;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.modelorm.model.HasMany;
import dev.modelorm.model.Index;
import dev.modelorm.model.SoftDelete;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

@Index(properties = "email", unique = true)
class Contact extends AccountModel {
    @NotBlank
    @Size(max = 100)
    private @Nullable String firstname;

    @Size(max = 100)
    private @Nullable String lastname;

    @NotBlank
    @Email
    @Size(max = 254)
    private @Nullable String email;

    @Size(max = 40)
    private @Nullable String phone;

    @HasMany(cascadeDelete = true)
    private List<Note> notes = new ArrayList<>();

    @SoftDelete(SoftDelete.Mode.STAMP)
    @JsonIgnore
    private @Nullable Instant deletedAt;

    public @Nullable String getFirstname() {
        return firstname;
    }

    public @Nullable String getLastname() {
        return lastname;
    }

    public @Nullable String getEmail() {
        return email;
    }

    public @Nullable String getPhone() {
        return phone;
    }

    public List<Note> getNotes() {
        return notes;
    }

    /** So that the unique index sees two spellings as one address. */
    @Override
    protected @Nullable Object onColumnChange(String property, @Nullable Object value) {
        return property.equals("email") && value instanceof String text ? text.toLowerCase(Locale.ROOT) : value;
    }
}
