package dev.modelorm.sealed;

import dev.modelorm.model.Convert;
import dev.modelorm.model.Model;

public class Secret extends Model {
    Long id;

    @Convert(Cipher.class)
    String words;
}
