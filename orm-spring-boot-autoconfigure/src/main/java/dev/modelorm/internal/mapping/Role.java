package dev.modelorm.internal.mapping;

/** What the library does with an attribute, beyond storing it. */
public enum Role {
    KEY,
    LONE_KEY,
    DATABASE_DEFAULT,
    VERSION,
    CREATE_STAMP,
    SAVE_STAMP,
    DATABASE_STAMP,
    SOFT_DELETE,
    TENANT,
    FILLABLE,
    GUARDED;

    @SuppressWarnings("EnumOrdinal") // never stored
    int bit() {
        return 1 << ordinal();
    }
}
