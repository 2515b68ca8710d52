package com.example.shop;

import dev.modelorm.model.Model;
import dev.modelorm.model.Table;

@Table(database = "history")
class Change extends Model {
    private Long id;
    private String text;
}
