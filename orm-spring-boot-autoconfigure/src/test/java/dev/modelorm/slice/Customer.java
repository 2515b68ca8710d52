package dev.modelorm.slice;

import dev.modelorm.model.Model;

class Customer extends Model {
    Long id;
    String name;
}
