package dev.modelorm.internal.write;

/** Whether a delete or a restore runs hooks and publishes events. Bulk writes do neither. */
enum Announcement {
    HOOKS_AND_EVENTS,
    NONE
}
