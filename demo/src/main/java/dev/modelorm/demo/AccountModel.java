package dev.modelorm.demo;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.modelorm.model.Model;
import dev.modelorm.model.TenantColumn;
import org.jspecify.annotations.Nullable;

/** A model that belongs to one account. The library fills the column, and adds it to every statement. */
@JsonIgnoreProperties({"fresh", "dirty", "deleted"}) // or springdoc would take Model's methods for properties
abstract class AccountModel extends Model {
    @JsonProperty(access = JsonProperty.Access.READ_ONLY)
    private @Nullable Long id;

    @TenantColumn
    @JsonIgnore
    private @Nullable Long accountId;
}
