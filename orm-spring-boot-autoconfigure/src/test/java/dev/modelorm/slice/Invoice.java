package dev.modelorm.slice;

import dev.modelorm.model.Model;
import dev.modelorm.model.Table;

@Table(database = "billing")
class Invoice extends Model {
    Long id;
    String reference;
}
