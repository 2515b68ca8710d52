package dev.modelorm.manual;

import dev.modelorm.model.EpochMillis;
import dev.modelorm.model.Model;
import dev.modelorm.model.Ordinal;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;

class Kiosk extends Model {
    Long id;
    String name;
    BigDecimal rent;
    LocalDate openedOn;
    Duration grace;

    @Ordinal
    DayOfWeek closedOn;

    @EpochMillis
    Instant seenAt;
}
