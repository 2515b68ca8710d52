package dev.modelorm.manual;

import dev.modelorm.query.Condition;
import dev.modelorm.query.GlobalScope;

class OnlyReleased implements GlobalScope<Album> {
    @Override
    public Condition<Album> condition() {
        return Condition.<Album>that("releaseYear").isNotNull();
    }
}
