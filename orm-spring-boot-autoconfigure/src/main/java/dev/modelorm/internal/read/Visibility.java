package dev.modelorm.internal.read;

/** Which rows of a softly deleting model a statement sees. */
public enum Visibility {
    LIVE,
    DELETED,
    ALL
}
