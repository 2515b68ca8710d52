package dev.modelorm.manual;

import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;

class Kiosk extends Model {
    Long id;

    @Ordinal
    DayOfWeek closedOn;

    @EpochMillis
    Instant seenAt;

    Duration grace;
}
